namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.26.1(c): a facility's forced outages and capacity, summed over the window that ends with each interval of a month.
/// </summary>
internal sealed class OutageRecord
{
    private readonly TradingInterval monthStart;
    private readonly int window;
    private readonly FacilityRun[] runs;

    // The sums before each run, so that any window is one subtraction.
    private readonly Megawatts[] forcedOutBefore;
    private readonly Megawatts[] capacityBefore;

    public OutageRecord(Facility facility, IntervalRange month, int window)
    {
        (monthStart, this.window) = (month.Start, window);
        var range = month.ReachingBack(window);
        runs = FacilityRun.Over(range, facility.DaysIn(range.Days), facility.Outages);
        (forcedOutBefore, capacityBefore) = (new Megawatts[runs.Length + 1], new Megawatts[runs.Length + 1]);
        for (var i = 0; i < runs.Length; i++)
        {
            forcedOutBefore[i + 1] = forcedOutBefore[i] + (runs[i].ForcedOut * runs[i].Intervals.Count);
            capacityBefore[i + 1] = capacityBefore[i] + (runs[i].Day.Capacity * runs[i].Intervals.Count);
        }
    }

    public (Megawatts ForcedOut, Megawatts Capacity) Sums(int t)
    {
        var (last, beforeFirst) = (Through(monthStart + t), Through(monthStart + t - window));
        return (last.ForcedOut - beforeFirst.ForcedOut, last.Capacity - beforeFirst.Capacity);
    }

    private (Megawatts ForcedOut, Megawatts Capacity) Through(TradingInterval interval)
    {
        var i = FacilityRun.IndexOf(runs, interval);
        var count = interval - runs[i].Intervals.Start + 1;
        return (forcedOutBefore[i] + (runs[i].ForcedOut * count), capacityBefore[i] + (runs[i].Day.Capacity * count));
    }
}
