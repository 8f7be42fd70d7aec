namespace Settlement.Wem.Weekly.Refunds;

/// <summary>Clauses 4.26.1A, 4.26.2D and 4.26.3A: one facility's refunds in each Trading Interval of a day.</summary>
internal sealed class FacilityRefunds
{
    public FacilityRefunds(FacilityRate rate, CapsLeft caps)
    {
        Rate = rate;
        Level = LevelOf(Facility.Registration.IsDispatchable ? Facility.IntermittentCredits : Facility.Credits).Value;
        Deficits = caps.Take(CapScope.Facility, Facility.Code, Priced(DeficitAt));
        if (Facility.Programme is not null)
        {
            Shortfalls = Priced(t => ShortfallAt(t).Value);
            Programme = caps.Take(CapScope.Programme, Facility.Code, [.. Deficits.Taken.Zip(Shortfalls, decimal.Add)]);
        }
    }

    public FacilityRate Rate { get; }

    public FacilityOnDay Facility => Rate.Facility;

    /// <summary>The MW by which it falls short of its Required Level on this day.</summary>
    public decimal Level { get; }

    /// <summary>4.26.1A: <c>deficit = take(facility cap, Rate · Deficit)</c>.</summary>
    public CapTakes Deficits { get; }

    /// <summary>A DSP's <c>Rate · S</c>, before its cap. It is empty for any other facility.</summary>
    public decimal[] Shortfalls { get; } = [];

    /// <summary>4.26.3A: <c>dsp = take(programme cap, deficit + Rate · S)</c>. Only a DSP has it.</summary>
    public CapTakes? Programme { get; }

    /// <summary>
    /// 4.26.1A: the Reserve Capacity Deficit in MW. It is <c>CC</c> for a facility that is not operating, <c>min(RCOQ, CAFO + NIS
    /// + ESR + Offer) + payable CAPO + Level</c> for a dispatchable one, and <c>Level</c> for a non-scheduled one.
    /// </summary>
    public decimal DeficitAt(int t) =>
        Facility switch
        {
            { Registration.IsOperating: false } => Facility.Credits.Value,
            { Registration.Programme: { } terms, Programme: { } hours } => Deficit.OfProgramme(hours.Obligation[t], terms).Value,
            { Registration.IsDispatchable: true } => Math.Min(Facility.Intervals[t].Rcoq, Facility.Intervals[t].Missing)
                + Facility.Intervals[t].PayableCapo
                + Level,
            _ => Level,
        };

    /// <summary>4.26.2D: a DSP's Capacity Shortfall, <c>S</c>.</summary>
    public Megawatts ShortfallAt(int t) =>
        Facility is { Registration: { IsRegistered: true, Programme: { } terms }, Programme: { } hours }
            ? DspShortfall.CapacityShortfall(hours.Obligation[t], hours.Instructed[t], terms, Facility.Metered(t))
            : Megawatts.Zero;

    /// <summary>
    /// 4.26.1A, interpretation W5: <c>Level(x) = min(x, max(0, min(RL − 2·Max2, RL − reported)))</c>, or zero with no <c>RL</c>.
    /// </summary>
    private Megawatts LevelOf(Megawatts credits) =>
        Facility.Registration is { IsOperating: true, Programme: null, RequiredLevel: { } required } row
            ? Deficit.BelowRequiredLevel(credits, required, row.ReportedLevel, Facility.Highest.Second?.Power ?? Megawatts.Zero)
            : Megawatts.Zero;

    private decimal[] Priced(Func<int, decimal> missingAt)
    {
        var dollars = new decimal[WemTime.IntervalsPerDay];
        for (var t = 0; t < dollars.Length; t++)
        {
            dollars[t] = missingAt(t) is > 0 and var missing ? missing * Rate.Rate(t) : 0;
        }

        return dollars;
    }
}
