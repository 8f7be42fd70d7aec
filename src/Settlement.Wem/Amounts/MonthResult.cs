namespace Settlement.Wem.Amounts;

/// <param name="DynamicFactor">Before floor and ceiling; null where the Refund Table applies.</param>
/// <param name="Refunds">The interval's pool, before the caps.</param>
internal sealed record IntervalResult(TradingInterval Interval, Megawatts Spare, decimal? DynamicFactor, decimal Refunds);

/// <summary>What settling a month gives. It holds none of the input, so settling many months keeps little in memory.</summary>
internal sealed record MonthResult(
    TradingMonth Month,
    IReadOnlyList<Statement> Statements,
    IReadOnlyList<FacilityAmount> Facilities,
    MarketTotals Totals,
    IReadOnlyList<IntervalResult> Intervals,
    IReadOnlyList<CapCharge> Caps
) : IPeriodResult
{
    private const int MostTightIntervals = 5;

    public TradingPeriod Period => Month;

    public string Headline => $"refunds of {Totals.CapacityCostRefunds}";

    IReadOnlyList<IFacilityAmounts> IPeriodResult.Facilities => Facilities;

    IEnumerable<(string Item, Money Amount)> IPeriodResult.Totals => Totals.Items();

    public static MonthResult Of(MonthRefunds refunds, MonthAmounts amounts)
    {
        var rates = refunds.Gross.Rates;
        var intervals = new IntervalResult[rates.Spare.Length];
        for (var t = 0; t < intervals.Length; t++)
        {
            intervals[t] = new IntervalResult(
                rates.Month.Intervals.Start + t,
                rates.Spare[t],
                rates.DynamicFactor(t),
                refunds.Gross.Pool[t]
            );
        }

        return new MonthResult(
            rates.Month.Month,
            amounts.Statements,
            amounts.Facilities,
            amounts.Totals,
            intervals,
            refunds.Caps
        );
    }

    /// <summary>The few intervals with the least spare capacity, which are all that a summary lists.</summary>
    public static IEnumerable<IntervalResult> Tightest(IEnumerable<IntervalResult> intervals) =>
        intervals.OrderBy(interval => interval.Spare.Millionths).Take(MostTightIntervals);

    public Table[] Tables() =>
        [
            ResultTables.Statements([this]),
            ResultTables.FacilityAmounts([this]),
            ResultTables.Market(Totals),
            ResultTables.Intervals(this),
        ];

    public IEnumerable<CapCharge> CapsOf(string participant)
    {
        var owned = Facilities.Where(row => row.Participant == participant).Select(row => row.Facility).ToHashSet();
        return Caps.Where(charge => charge.Cap.IsOfFacility ? owned.Contains(charge.Cap.Id) : charge.Cap.Id == participant);
    }

    public IPeriodResult Abridged() => this with { Intervals = [.. Tightest(Intervals)] };
}
