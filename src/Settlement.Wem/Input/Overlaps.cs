namespace Settlement.Wem.Input;

/// <summary>Rows of one facility, component or outage that may not overlap, under any version of the rules.</summary>
internal static class Overlaps
{
    public static Problem OfDays(string code, (DayRange Days, Origin Origin) before, (DayRange Days, Origin Origin) row) =>
        Problem.Error(
            $"{code}'s row for {row.Days} overlaps its row for {before.Days} at {before.Origin}. End the earlier row first.",
            row.Origin,
            "from"
        );

    /// <param name="rows">In order of start.</param>
    public static IEnumerable<Problem> OfIntervals(string subject, IEnumerable<(IntervalRange Intervals, Origin Origin)> rows)
    {
        (IntervalRange Intervals, Origin Origin)? latest = null;
        foreach (var row in rows)
        {
            if (latest is var (intervals, origin) && row.Intervals.Overlaps(intervals))
            {
                yield return Problem.Error(
                    $"{subject} for {row.Intervals} overlaps the one for {intervals} at {origin}.",
                    row.Origin,
                    "start"
                );
            }

            latest = latest?.Intervals.End >= row.Intervals.End ? latest : row;
        }
    }
}
