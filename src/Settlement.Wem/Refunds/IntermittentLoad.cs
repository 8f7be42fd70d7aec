namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.28A.1, interpretation R16: the Intermittent Load Refund has no factor and no cap, and is not pooled.
/// </summary>
internal static class IntermittentLoad
{
    /// <summary>4.28A.1: the refund is <c>Y · Σt MW</c>.</summary>
    public static decimal Refund(Shortfall shortfall, RefundRates rates) =>
        shortfall.Quantity.Value * shortfall.Intervals.Within(rates.Month.Intervals).Count * rates.PricePerInterval;
}
