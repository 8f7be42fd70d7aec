namespace Settlement.Wem.Amounts;

/// <param name="DynamicFactor">Before floor and ceiling; null where the Refund Table applies.</param>
/// <param name="Refunds">The interval's pool, before the caps.</param>
internal sealed record IntervalResult(TradingInterval Interval, Megawatts Spare, decimal? DynamicFactor, decimal Refunds);

/// <summary>What settling a month gives. It holds none of the input, so a long run keeps little in memory.</summary>
internal sealed record MonthResult(
    TradingMonth Month,
    IReadOnlyList<Statement> Statements,
    IReadOnlyList<FacilityAmount> Facilities,
    MarketTotals Totals,
    IReadOnlyList<IntervalResult> Intervals,
    IReadOnlyList<CapCharge> Caps
)
{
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
}
