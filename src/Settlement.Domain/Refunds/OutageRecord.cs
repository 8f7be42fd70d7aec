using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Domain.Refunds;

/// <summary>Clause 4.26.1(c): a facility's forced outages and capacity, summed over the window that ends with each interval of a month.</summary>
internal sealed class OutageRecord
{
    private readonly int window;

    // Running sums from the start of the first window, so that any window is one subtraction.
    private readonly Megawatts[] forcedOut;
    private readonly Megawatts[] capacity;

    public OutageRecord(Facility facility, IntervalRange month, int window)
    {
        this.window = window;
        var range = month.ReachingBack(window - 1);
        var days = facility.DaysIn(range.Days);
        var logged = TimedQuantity.LayOut(facility.Outages.Where(outage => outage.Kind == OutageKind.Forced), range);
        forcedOut = new Megawatts[range.Count + 1];
        capacity = new Megawatts[range.Count + 1];
        for (var i = 0; i < logged.Length; i++)
        {
            var day = days[(range.Start + i).Day - range.Start.Day];
            forcedOut[i + 1] = forcedOut[i] + day.Lost(logged[i]);
            capacity[i + 1] = capacity[i] + day.Capacity;
        }
    }

    public Megawatts ForcedOut(int t) => forcedOut[t + window] - forcedOut[t];

    public Megawatts Capacity(int t) => capacity[t + window] - capacity[t];
}
