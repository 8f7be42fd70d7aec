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

    /// <summary>The points by which a chart draws the curve, from left to right.</summary>
    public abstract IReadOnlyList<PricePoint> Points { get; }

    public abstract double Price(double ratio);

    /// <summary>
    /// Gives the largest ratio at which the curve, vertical drops included, still pays a bid. The ratio is infinite if the curve
    /// always pays it, and zero if it never does.
    /// </summary>
    public abstract double MostWantedAt(double bid);
}
