namespace Settlement.Wem.Market;

/// <summary>
/// Intervals within one Trading Day over which nothing about a facility changes but its metering, so that a clause can treat them
/// as one.
/// </summary>
/// <param name="Out"><c>Out = lost(Σ outages of every kind)</c>.</param>
/// <param name="ForcedOut"><c>FO = lost(Σ forced outages)</c>.</param>
internal readonly record struct FacilityStretch(IntervalRange Intervals, FacilityDay Day, Megawatts Out, Megawatts ForcedOut)
{
    /// <summary><c>CC − Out</c>: the credited capacity that no outage took away.</summary>
    public Megawatts Available => Day.Credits - Out;

    /// <summary>Stretches that cover the range in order, cut at each day and wherever the outages change.</summary>
    /// <param name="days">There is one for each Trading Day that the range touches.</param>
    public static List<FacilityStretch> Over(IntervalRange range, FacilityDay[] days, LoggedOutages outages)
    {
        var stretches = new List<FacilityStretch>(days.Length + outages.All.Steps.Count + 1);
        for (var start = range.Start; start < range.End; start = stretches[^1].Intervals.End)
        {
            var day = days[start.Day - range.Start.Day];
            var all = outages.All.From(start, start.Day.Intervals.Within(range).End);
            var forced = outages.Forced.From(start, all.Intervals.End);
            stretches.Add(new FacilityStretch(forced.Intervals, day, day.Lost(all.Value), day.Lost(forced.Value)));
        }

        return stretches;
    }
}

/// <summary>The sum of a facility's outages in each interval of a range, before uncredited capacity is allowed for.</summary>
internal sealed class LoggedOutages(Facility facility, IntervalRange range)
{
    public StepSeries All { get; } = TimedQuantity.Sum(facility.Outages, range);

    public StepSeries Forced { get; } = TimedQuantity.Sum(facility.Outages.Where(row => row.Kind == OutageKind.Forced), range);
}
