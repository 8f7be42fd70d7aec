namespace Settlement.Studies.DemandCurves;

/// <summary>
/// Gives percentiles of any number of values in bounded memory. Values are counted in bins that widen with their size, so the
/// error of a percentile x is at most 0.05% of (1 + |x|). The order in which values are added makes no difference.
/// </summary>
internal sealed class Histogram
{
    private const double BinsInLogUnit = 1000;

    private readonly Dictionary<int, long> counts = [];
    private long total;

    public void Add(double value)
    {
        var bin = (int)Math.Round(Math.CopySign(Math.Log(1 + Math.Abs(value)) * BinsInLogUnit, value));
        counts[bin] = counts.GetValueOrDefault(bin) + 1;
        total++;
    }

    /// <summary>The least value that this share of the values are at or below.</summary>
    public double Percentile(int percent)
    {
        long seen = 0;
        var bin = counts.Keys.Order().First(bin => (seen += counts[bin]) * 100 >= total * percent);
        return Math.CopySign(Math.Exp(Math.Abs((double)bin) / BinsInLogUnit) - 1, bin);
    }
}
