namespace Settlement.Studies.DemandCurves;

/// <summary>One year of a path (§4.2.2). Money is in dollars for an installed kW unless it says otherwise.</summary>
/// <param name="Bought">What the auction for this year bought, as a ratio to the load then forecast, and at what price.</param>
/// <param name="ActualRatio">The reserve ratio at the peak that came.</param>
/// <param name="ReservePercent">What was bought beyond the target, in points of unforced margin.</param>
/// <param name="ConsumerPayment">Scarcity and capacity payments, for a kW of actual peak.</param>
/// <param name="WeightedUtility">How investors saw things at this year's auction.</param>
/// <param name="Auctioned">What this year's auction bought, for delivery later.</param>
internal readonly record struct SimulatedYear(
    PricePoint Bought,
    double ActualRatio,
    double ReservePercent,
    double ScarcityRevenue,
    double CapacityPayment,
    double Profit,
    double ConsumerPayment,
    double WeightedUtility,
    PricePoint Auctioned
)
{
    public bool MeetsTarget => Bought.Ratio >= 1 - DemandCurve.Tolerance;

    public bool IsAboveTarget => Bought.Ratio > 1 + DemandCurve.Tolerance;
}
