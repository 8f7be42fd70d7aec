using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;
using Settlement.Wem.Forecasting;

namespace Settlement.Web.Pages.CapacityCycle;

[Authorize(Roles = Sessions.Operators)]
[RequestSizeLimit(RequestLimits.ReconcileBytes)]
[EnableRateLimiting(RequestLimits.Settling)]
internal sealed class NewForecastPage : CyclePage
{
    public Forecast? Forecast { get; private set; }

    public Task<IActionResult> OnPostAsync(bool store) =>
        Act(async () =>
        {
            var made = await Send(new UploadForecast(Typed.Files(Request.Form.Files), Rulebook, store));
            Forecast = made.Forecast;
            Problems.AddRange(made.Warnings);
            return null;
        });
}
