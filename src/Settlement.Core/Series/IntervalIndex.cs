namespace Settlement.Core.Series;

/// <summary>Rows that each cover some intervals, kept so that finding those of one day does not go through them all.</summary>
internal sealed class IntervalIndex<T>
{
    private readonly Func<T, IntervalRange> intervalsOf;
    private readonly T[] rows;

    // Rows may overlap, so it is the latest end so far that only ever rises.
    private readonly int[] latestEnds;

    public IntervalIndex(IEnumerable<T> rows, Func<T, IntervalRange> intervalsOf)
    {
        this.intervalsOf = intervalsOf;
        this.rows = [.. rows.OrderBy(row => intervalsOf(row).Start.Number)];
        latestEnds = new int[this.rows.Length];
        for (var i = 0; i < latestEnds.Length; i++)
        {
            latestEnds[i] = Math.Max(intervalsOf(this.rows[i]).End.Number, i == 0 ? 0 : latestEnds[i - 1]);
        }
    }

    /// <summary>In order of start.</summary>
    public IReadOnlyList<T> Rows => rows;

    public List<T> Overlapping(IntervalRange range)
    {
        var (low, high) = (0, rows.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = latestEnds[middle] <= range.Start.Number ? (middle + 1, high) : (low, middle);
        }

        var found = new List<T>();
        for (var i = low; i < rows.Length && intervalsOf(rows[i]).Start < range.End; i++)
        {
            if (intervalsOf(rows[i]).End > range.Start)
            {
                found.Add(rows[i]);
            }
        }

        return found;
    }
}
