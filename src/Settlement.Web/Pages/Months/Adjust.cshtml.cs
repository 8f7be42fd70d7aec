using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Months;

[Authorize(Roles = Sessions.Operators)]
[EnableRateLimiting(RequestLimits.Settling)]
internal sealed class AdjustPage : PortalPage
{
    public Adjustment? Adjustment { get; private set; }

    public Task<IActionResult> OnPostAsync() =>
        Act(async () =>
        {
            Adjustment = await Send(new AdjustPeriod(Period));
            Problems.AddRange(Adjustment.Problems);
            return null;
        });
}
