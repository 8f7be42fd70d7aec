using Microsoft.AspNetCore.Authorization;
using Settlement.Wem.Forecasting;

namespace Settlement.Web.Pages.CapacityCycle;

[AllowAnonymous]
internal sealed class ForecastPage : CyclePage
{
    public Forecast? Forecast { get; private set; }

    protected override async Task Load() => Forecast = await Send(new ReadForecast());
}
