namespace Settlement.Wem.Market;

internal static class MeteringGaps
{
    /// <summary>The runs of intervals that lack a reading on days when the facility needs metering.</summary>
    /// <param name="days">One for each Trading Day that <paramref name="range"/> touches.</param>
    public static IReadOnlyList<IntervalRange> In(IntervalRange range, FacilityDay[] days, Meter meter)
    {
        var gaps = new List<IntervalRange>();
        for (var d = 0; d < days.Length; d++)
        {
            var day = (range.Start.Day + d).Intervals.Within(range);
            var readings = meter.Within(day);
            if (!days[d].NeedsMetering || !Reading.AnyMissing(readings))
            {
                continue;
            }

            for (var i = 0; i < readings.Length; i++)
            {
                if (!readings[i].IsMissing)
                {
                    continue;
                }

                if (gaps.Count > 0 && gaps[^1].End == day.Start + i)
                {
                    gaps[^1] = gaps[^1] with { End = day.Start + i + 1 };
                }
                else
                {
                    gaps.Add(new IntervalRange(day.Start + i, day.Start + i + 1));
                }
            }
        }

        return gaps;
    }
}
