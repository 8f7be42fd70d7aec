namespace Settlement.Wem.Weekly.Refunds;

/// <summary>Clause 4.26.1(b): <c>Y</c>, the price of a MW for a Trading Interval, on which its refund is based.</summary>
/// <param name="ProgrammeIntervals">The intervals over which an operating DSP's annual price is spread.</param>
internal sealed record RefundPriceRule(decimal ProgrammeIntervals) : Rule
{
    public static RuleSection<RefundPriceRule> Section { get; } =
        new("refund_price", ("by_class", rule => new RefundPriceRule(rule.Number("dsp_intervals", 1, 100_000))));
}

/// <summary>Clauses 4.28A.1 and 4.28A.1A: the Intermittent Load Refund. It has no cap, and is not pooled.</summary>
internal sealed record IntermittentLoadRule(decimal LowestFactor) : Rule
{
    public static RuleSection<IntermittentLoadRule> Section { get; } =
        new("intermittent_load", ("dynamic_with_floor", rule => new IntermittentLoadRule(rule.Number("lowest_factor", 0, 1000))));

    /// <summary>4.28A.1A: each MW short refunds <c>min(6, max(1, dynamic)) · RCP / 12 / 48D</c>.</summary>
    public decimal Rate(DayRates rates, int t) =>
        rates.Rules.Factor.Factor(rates.Dynamic[t], LowestFactor)
        * YearPrices.Daily(rates.Prices.Floating.Dollars, rates.Day.Month)
        / WemTime.IntervalsPerDay;
}
