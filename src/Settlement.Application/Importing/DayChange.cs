namespace Settlement.Application.Importing;

/// <summary>One day of a facility's readings, before and after.</summary>
/// <param name="Intervals">From the first interval whose reading differs to the last.</param>
/// <param name="Count">How many readings differ.</param>
internal sealed record DayChange(MeterDay Before, MeterDay After, IntervalRange Intervals, int Count)
{
    public static DayChange Of(MeterDay? before, MeterDay? after)
    {
        var known = before ?? after ?? throw new ArgumentNullException(nameof(after));
        var (old, now) = (
            before ?? new MeterDay(known.First.Grid, known.Day),
            after ?? new MeterDay(known.First.Grid, known.Day)
        );
        var (start, end, count) = (0, 0, 0);
        for (var i = 0; i < now.Readings.Length && old != now; i++)
        {
            if (old.Readings[i] != now.Readings[i])
            {
                (start, end) = (count == 0 ? i : start, i + 1);
                count++;
            }
        }

        return new DayChange(old, now, new IntervalRange(now.First + start, now.First + end), count);
    }

    /// <summary>The index of each reading that differs.</summary>
    public IEnumerable<int> Differing =>
        Enumerable.Range(0, After.Readings.Length).Where(i => Before.Readings[i] != After.Readings[i]);

    public Tally Tally
    {
        get
        {
            Tally tally = default;
            for (var i = 0; i < After.Readings.Length; i++)
            {
                tally +=
                    Before.Readings[i] == After.Readings[i]
                        ? default
                        : Tally.Of(!Before.Readings[i].IsMissing, After.SourceOf(i));
            }

            return tally;
        }
    }
}
