namespace Settlement.Wem.Weekly.Rebates;

/// <summary>Clause 4.26.6: the capacity by which one facility shares in the refunds of each Trading Interval of a day.</summary>
internal sealed class FacilityShare
{
    private readonly int capsRunOutAt;
    private readonly IntervalSet eligible;

    public FacilityShare(DayRefunds day, FacilityRefunds refunds)
    {
        Facility = refunds.Facility;
        CapTakes?[] caps = refunds.Programme is { } programme
            ? [programme]
            : [refunds.Deficits, day.Participants[Facility.Owner].Generation];
        capsRunOutAt = caps.Min(cap => cap?.RunsOutAt ?? 0);
        var (window, intervals) = (day.Market.Rules.Rebates.EligibilityWindow, Facility.Day.Intervals);
        eligible = Facility.Programme is null
            ? Facility.Facility.Meter.AnyPositiveWithin(window, intervals)
            : RanDuring(Facility, intervals.ReachingBack(window - 1)).AnyWithin(window, intervals);
        for (var t = 0; t < InEachInterval.Length; t++)
        {
            InEachInterval[t] = HasRun(t) && HasCapLeft(t) && Capacity(t) is var share && Rounding.Guarded(share) > 0 ? share : 0;
        }
    }

    public FacilityOnDay Facility { get; }

    /// <summary>Its share, which is zero unless it has lately run and some of each of its caps is left.</summary>
    public decimal[] InEachInterval { get; } = new decimal[WemTime.IntervalsPerDay];

    public decimal At(int t) => InEachInterval[t];

    public bool HasRun(int t) => eligible.Contains(Facility.Day.FirstInterval + t);

    public bool HasCapLeft(int t) => t < capsRunOutAt;

    /// <summary>
    /// A dispatchable facility shares by <c>max(0, RCOQ − CAFO)</c>, and a DSP by <c>max(0, min(MW − Min, RCOQ))</c>, which is
    /// its spare capacity (interpretation W4).
    /// </summary>
    public decimal Capacity(int t) =>
        Facility.Programme is null ? Math.Max(0, Facility.Intervals[t].Available) : DaySpare.Of(Facility, t);

    /// <summary>
    /// A dispatchable facility ran if it had a reading above zero, on whatever day. A DSP ran if it had <c>Ask &gt; 0</c>.
    /// </summary>
    public static IntervalSet RanDuring(FacilityOnDay facility, IntervalRange range)
    {
        var ran = new IntervalSet();
        if (facility.Programme is null)
        {
            ran.AddPositive(range.Start, facility.Facility.Meter.Over(range));
            return ran;
        }

        foreach (var instruction in facility.Facility.Instructions.Where(row => row.Quantity.IsPositive))
        {
            ran.Add(instruction.Intervals.Within(range));
        }

        return ran;
    }
}
