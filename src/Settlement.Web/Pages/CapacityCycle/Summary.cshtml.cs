using Microsoft.AspNetCore.Authorization;
using Settlement.Web.Hosting;
using Settlement.Wem.CapacityCycle;

namespace Settlement.Web.Pages.CapacityCycle;

[AllowAnonymous]
internal sealed class SummaryPage : CyclePage
{
    public CycleSummary Summary { get; private set; } = null!;

    protected override async Task Load() => Summary = await Send(new SummariseCycle(Typed.YearOrNone(Entered("year")), Source));
}
