namespace Settlement.Wem.Refunds;

/// <summary>Clause 4.26.1(c): a facility's forced outages and capacity, over a month and the window that leads into it.</summary>
internal sealed class OutageRecord
{
    private readonly TradingInterval monthStart;
    private readonly int window;
    private readonly StepSeries forcedOut = new();
    private readonly StepSeries capacity = new();

    public OutageRecord(Facility facility, IntervalRange month, int window)
    {
        (monthStart, this.window) = (month.Start, window);
        var range = month.ReachingBack(window);
        foreach (var stretch in FacilityStretch.Over(range, facility.DaysIn(range.Days), new LoggedOutages(facility, range)))
        {
            forcedOut.Append(stretch.Intervals, stretch.ForcedOut);
            capacity.Append(stretch.Intervals, stretch.Day.Capacity);
        }
    }

    /// <summary>4.26.1(c): <c>ΣFO</c> and <c>ΣCap</c> over the window that ends with <paramref name="t"/>.</summary>
    public (Megawatts ForcedOut, Megawatts Capacity) Sums(int t) =>
        (forcedOut.RollingSum(window, monthStart + t), capacity.RollingSum(window, monthStart + t));
}
