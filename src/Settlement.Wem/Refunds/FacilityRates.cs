namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.26.1: one facility's Trading Interval Refund Rate. Its outage record is worked out only if a rate needs it.
/// </summary>
internal sealed class FacilityRates(RefundRates rates, FacilityMonth facility)
{
    private OutageRecord? record;

    public FacilityMonth Facility => facility;

    /// <summary>4.26.1(e): <c>Rate(f,t) = RF(f,t) · Y</c>, in dollars for each MW that is missing.</summary>
    public decimal Rate(int t) => Factor(t) * rates.PricePerInterval;

    public decimal Factor(int t) =>
        rates.Rule switch
        {
            DynamicFactor dynamic when rates.DynamicFactor(t) is { } scarcity => dynamic.Factor(scarcity, Floor(dynamic, t)),
            RefundTable table => table.Factor(
                rates.Month.Month,
                facility.Intervals.Start + t,
                rates.Month.BusinessDays[t / WemTime.IntervalsPerDay]
            ),
            _ => throw new InvalidOperationException($"No refund rate for {rates.Rule}."),
        };

    /// <summary>4.26.1(d): only an operating scheduled generator can earn a lower floor by its record.</summary>
    public bool HasRollingFloor(int t) =>
        facility.DayOf(t).Registration is { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating };

    public decimal Floor(DynamicFactor rule, int t)
    {
        if (!HasRollingFloor(t))
        {
            return rule.HighestFloor;
        }

        var (forcedOut, capacity) = Record(rule).Sums(t);
        return rule.Floor(forcedOut, capacity);
    }

    public OutageRecord Record(DynamicFactor rule) =>
        record ??= new OutageRecord(facility.Facility, facility.Intervals, rule.FloorWindow);
}
