using NodaTime;
using Settlement.Web.Hosting;
using Settlement.Wem;
using Settlement.Wem.Settling;

namespace Settlement.Web.Pages.Audit;

internal sealed class RulesPage(IClock clock) : PortalPage
{
    public TradingDay Date { get; private set; }

    public RulesInForce InForce { get; private set; } = null!;

    protected override async Task Load()
    {
        Date = Typed.DayOrNone(Entered("date"))
            ?? (
                await Send(new ListPublicMonths()) is [.., var latest]
                    ? latest.Month.FirstDay
                    : WemTime.Grid.DateAt(clock.GetCurrentInstant())
            );
        InForce = await Send(new ReadRulesInForce(Date.Month));
    }
}
