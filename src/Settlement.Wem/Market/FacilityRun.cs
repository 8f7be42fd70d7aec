namespace Settlement.Wem.Market;

/// <summary>
/// Intervals within one Trading Day over which nothing about a facility changes but its metering, so that a clause can treat them
/// as one.
/// </summary>
/// <param name="Out">Credited capacity lost to outages of every kind.</param>
/// <param name="ForcedOut">Credited capacity lost to forced outages.</param>
internal readonly record struct FacilityRun(IntervalRange Intervals, FacilityDay Day, Megawatts Out, Megawatts ForcedOut)
{
    /// <summary>Runs that cover the range in order, cut at each day and wherever an outage starts or ends.</summary>
    /// <param name="days">One for each Trading Day that the range touches.</param>
    public static FacilityRun[] Over(IntervalRange range, FacilityDay[] days, IReadOnlyList<Outage> outages)
    {
        var (times, edges) = Edges(range, outages);
        var runs = new FacilityRun[days.Length + times.Length];
        var (count, next) = (0, 0);
        Megawatts logged = default,
            forced = default;
        for (var start = range.Start; start < range.End; start = runs[count++].Intervals.End)
        {
            for (; next < times.Length && times[next] == start.Number; next++)
            {
                var outage = outages[Math.Abs(edges[next]) - 1];
                var step = outage.Quantity * Math.Sign(edges[next]);
                logged += step;
                forced += outage.Kind == OutageKind.Forced ? step : default;
            }

            var end = Math.Min(
                Math.Min(range.End.Number, start.Day.Intervals.End.Number),
                next < times.Length ? times[next] : int.MaxValue
            );
            var day = days[start.Day - range.Start.Day];
            runs[count] = new FacilityRun(
                new IntervalRange(start, new TradingInterval(end)),
                day,
                day.Lost(logged),
                day.Lost(forced)
            );
        }

        return count == runs.Length ? runs : runs[..count];
    }

    /// <summary>The place of the run that holds an interval, among runs that cover it in order.</summary>
    public static int IndexOf(FacilityRun[] runs, TradingInterval interval)
    {
        var (low, high) = (0, runs.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = runs[middle].Intervals.End <= interval ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// The times at which outages start and end, in order, each with its outage's place counted from 1: negative for an end.
    /// </summary>
    private static (int[] Times, int[] Edges) Edges(IntervalRange range, IReadOnlyList<Outage> outages)
    {
        List<int> times = [],
            edges = [];
        for (var i = 0; i < outages.Count; i++)
        {
            if (outages[i].Intervals.Within(range) is { Count: > 0 } shared)
            {
                times.Add(shared.Start.Number);
                edges.Add(i + 1);
                times.Add(shared.End.Number);
                edges.Add(-(i + 1));
            }
        }

        var sorted = (Times: times.ToArray(), Edges: edges.ToArray());
        Array.Sort(sorted.Times, sorted.Edges);
        return sorted;
    }
}
