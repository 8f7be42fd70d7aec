namespace Settlement.Studies.DemandCurves;

/// <param name="Ratio">Installed capacity over the target, so that 1 is the target.</param>
/// <param name="Price">Dollars for an unforced kW for a year.</param>
internal readonly record struct PricePoint(double Ratio, double Price);

/// <summary>What the operator pays for capacity at each reserve ratio. The price never rises with the ratio.</summary>
internal abstract class DemandCurve
{
    /// <summary>
    /// Ratios this close are the same: an auction that clears on a vertical drop must not fall either side of it by rounding.
    /// </summary>
    public const double Tolerance = 1e-9;

    /// <summary>Points to draw it by, in order.</summary>
    public abstract IReadOnlyList<PricePoint> Points { get; }

    public abstract double Price(double ratio);

    /// <summary>
    /// The largest ratio at which the curve, vertical drops included, still reaches a bid: infinite if it always does, zero if it
    /// never does.
    /// </summary>
    public abstract double Reach(double bid);
}
