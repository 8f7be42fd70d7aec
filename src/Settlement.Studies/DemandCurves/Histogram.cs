namespace Settlement.Studies.DemandCurves;

/// <summary>
/// Percentiles of any number of values in bounded memory. Values are counted in bins that widen with their size,
/// so a percentile is within 0.05% of one more than the true one's size, and the order of adding makes no difference.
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
