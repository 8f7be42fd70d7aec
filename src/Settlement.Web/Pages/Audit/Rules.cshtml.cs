using NodaTime;
using Settlement.Web.Hosting;
using Settlement.Wem;
using Settlement.Wem.Settling;

namespace Settlement.Web.Pages.Audit;

internal sealed class RulesPage(IClock clock) : PortalPage
{
    public TradingDay Date { get; private set; }

    /// <summary>The period that has the date in it.</summary>
    public TradingPeriod Shown => TradingPeriod.Containing(Date, Market.Periods);

    public RulesInForce InForce { get; private set; } = null!;

    protected override async Task Load()
    {
        Date = Typed.DayOrNone(Entered("date"))
            ?? (
                await Send(new ListPublicPeriods()) is [.., var latest]
                    ? latest.Period.Days.First
                    : WemTime.Grid.DateAt(clock.GetCurrentInstant())
            );
        InForce = await Send(new ReadRulesInForce(Shown));
    }
}
