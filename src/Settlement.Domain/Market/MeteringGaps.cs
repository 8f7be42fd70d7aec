using Settlement.Domain.Time;

namespace Settlement.Domain.Market;

internal static class MeteringGaps
{
    /// <summary>The runs of intervals that lack a reading on days when the facility needs metering.</summary>
    /// <param name="days">One for each Trading Day that <paramref name="range"/> touches.</param>
    public static IReadOnlyList<IntervalRange> In(IntervalRange range, FacilityDay[] days, Reading[] readings)
    {
        var gaps = new List<IntervalRange>();
        for (var d = 0; d < days.Length; d++)
        {
            if (!days[d].NeedsMetering)
            {
                continue;
            }

            var day = (range.Start.Day + d).Intervals.Within(range);
            for (var interval = day.Start; interval < day.End; interval += 1)
            {
                if (!readings[interval - range.Start].IsMissing)
                {
                    continue;
                }

                if (gaps.Count > 0 && gaps[^1].End == interval)
                {
                    gaps[^1] = gaps[^1] with { End = interval + 1 };
                }
                else
                {
                    gaps.Add(new IntervalRange(interval, interval + 1));
                }
            }
        }

        return gaps;
    }
}
