namespace Settlement.Studies.Screens;

/// <summary>
/// The observations of the days before a given day. Moving on a day adds one day's and drops one day's, and
/// a sample that nobody asks about costs nothing.
/// </summary>
/// <param name="observe">
/// A day's observations. It is asked again when the day leaves the window, and must answer the same.
/// </param>
internal sealed class RollingSample(int windowDays, Func<int, IEnumerable<decimal>> observe)
{
    private readonly List<decimal> sorted = [];
    private decimal sum;
    private decimal sumOfSquares;
    private int firstDay;
    private int endDay;

    public int Count => sorted.Count;

    public decimal Mean => sum / Count;

    public decimal Median => Percentile(0.5m);

    /// <summary>The sample standard deviation, over n − 1.</summary>
    public decimal Deviation =>
        sorted[0] == sorted[^1] ? 0 : (decimal)Math.Sqrt(Math.Max(0, (double)((sumOfSquares - (sum * Mean)) / (Count - 1))));

    /// <summary>Interpolates linearly at the zero-based rank <c>share × (n − 1)</c>.</summary>
    public decimal Percentile(decimal share)
    {
        var rank = share * (Count - 1);
        var below = (int)rank;
        return sorted[below] + ((rank - below) * (sorted[Math.Min(below + 1, Count - 1)] - sorted[below]));
    }

    /// <summary>Moves the window to end the day before <paramref name="day"/>.</summary>
    public RollingSample Before(int day)
    {
        var first = Math.Max(0, day - windowDays);
        if (day < endDay || first >= endDay)
        {
            sorted.Clear();
            (sum, sumOfSquares, firstDay, endDay) = (0, 0, first, first);
        }

        for (; firstDay < first; firstDay++)
        {
            foreach (var value in observe(firstDay))
            {
                sorted.RemoveAt(sorted.BinarySearch(value));
                (sum, sumOfSquares) = (sum - value, sumOfSquares - (value * value));
            }
        }

        for (; endDay < day; endDay++)
        {
            foreach (var value in observe(endDay))
            {
                var place = sorted.BinarySearch(value);
                sorted.Insert(place < 0 ? ~place : place, value);
                (sum, sumOfSquares) = (sum + value, sumOfSquares + (value * value));
            }
        }

        return this;
    }
}
