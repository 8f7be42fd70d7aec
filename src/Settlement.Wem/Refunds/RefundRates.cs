namespace Settlement.Wem.Refunds;

/// <summary>What every facility's refund rate depends on in a month.</summary>
/// <param name="PricePerInterval"><c>Y</c>, the monthly price over the month's intervals.</param>
internal sealed record RefundRates(MarketMonth Month, RefundFactor Rule, decimal PricePerInterval, Megawatts[] Spare)
{
    private readonly decimal[]? dynamicFactors = Rule is DynamicFactor dynamic ? Array.ConvertAll(Spare, dynamic.Dynamic) : null;

    /// <summary>The factor before floor and ceiling, or null where the Refund Table applies.</summary>
    public decimal? DynamicFactor(int t) => dynamicFactors?[t];

    public FacilityRates Of(FacilityMonth facility) => new(this, facility);
}
