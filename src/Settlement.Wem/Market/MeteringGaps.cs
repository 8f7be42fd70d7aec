namespace Settlement.Wem.Market;

internal static class MeteringGaps
{
    /// <summary>The ranges of intervals that lack a reading on days when the facility needs metering.</summary>
    /// <param name="days">There is one for each Trading Day that <paramref name="range"/> touches.</param>
    public static IReadOnlyList<IntervalRange> In(IntervalRange range, FacilityDay[] days, Meter meter)
    {
        var gaps = new IntervalSet();
        for (var d = 0; d < days.Length; d++)
        {
            if (days[d].NeedsMetering)
            {
                var day = (range.Start.Day + d).Intervals.Within(range);
                gaps.AddMissing(day.Start, meter.Within(day));
            }
        }

        return gaps.Ranges;
    }
}
