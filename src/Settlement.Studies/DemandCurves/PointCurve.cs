namespace Settlement.Studies.DemandCurves;

/// <summary>
/// Points joined by straight lines. The price is the first point's to the left of them all, and zero from the last point on.
/// </summary>
internal sealed class PointCurve : DemandCurve
{
    private readonly PricePoint[] points;

    /// <param name="given">At least one, in order, with no price that is negative or above the one before.</param>
    public PointCurve(params PricePoint[] given) =>
        points = given[^1].Price == 0 ? given : [.. given, given[^1] with { Price = 0 }];

    public override IReadOnlyList<PricePoint> Points => points;

    public override double Price(double ratio)
    {
        if (ratio >= points[^1].Ratio - Tolerance)
        {
            return 0;
        }

        var next = FirstBeyond(ratio);
        if (next == 0)
        {
            return points[0].Price;
        }

        var (left, right) = (points[next - 1], points[next]);
        return left.Price + ((right.Price - left.Price) * (ratio - left.Ratio) / (right.Ratio - left.Ratio));
    }

    public override double MostWantedAt(double bid)
    {
        var below = Array.FindIndex(points, point => point.Price < bid);
        if (below <= 0)
        {
            return below == 0 ? 0 : double.PositiveInfinity;
        }

        var (left, right) = (points[below - 1], points[below]);
        return left.Ratio + ((right.Ratio - left.Ratio) * (left.Price - bid) / (left.Price - right.Price));
    }

    private int FirstBeyond(double ratio)
    {
        int low = 0,
            high = points.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].Ratio > ratio ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
