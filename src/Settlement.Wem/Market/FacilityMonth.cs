namespace Settlement.Wem.Market;

/// <summary>
/// What a facility has in each interval of a month. An index <c>t</c> counts intervals from the start of the month.
/// </summary>
internal sealed class FacilityMonth
{
    private readonly LoggedOutages outages;

    private FacilityMonth(Facility facility, Registration registration, FacilityDay[] days, MarketMonth month)
    {
        Facility = facility;
        Owner = registration.Participant;
        Days = days;
        Intervals = month.Intervals;

        // A scheduled generator's readings give only spare capacity and rebates, which a participant's own files do not work out.
        Gaps =
            month.Market.Own is not null
            && Array.TrueForAll(days, day => !day.NeedsMetering || day.Registration?.Type == FacilityType.Scheduled)
                ? []
                : MeteringGaps.In(Intervals, days, facility.Meter);
        outages = new LoggedOutages(facility, Intervals);
        Stretches = FacilityStretch.Over(Intervals, days, outages);
        Programme =
            registration.Type == FacilityType.Dsp
                ? new ProgrammeHours(
                    facility.Instructions,
                    facility.Obligations,
                    month.Days.First,
                    Array.ConvertAll(days, day => (day.Credits, day.TakesPart ? day.Registration.Programme : null)),
                    month.Market.Calendar
                )
                : null;
    }

    public Facility Facility { get; }

    public string Code => Facility.Code;

    public string Owner { get; }

    public IntervalRange Intervals { get; }

    public FacilityDay[] Days { get; }

    public List<FacilityStretch> Stretches { get; }

    /// <summary>The intervals that need a reading and have none.</summary>
    public IReadOnlyList<IntervalRange> Gaps { get; }

    /// <summary>This is present exactly when the facility is a Demand Side Programme.</summary>
    public ProgrammeHours? Programme { get; }

    public static FacilityMonth? IfTakingPart(Facility facility, MarketMonth month)
    {
        // Once a participant has parted with a facility, nothing that it does bears on that participant.
        if (
            month.Market.Own is { } own
            && !facility.Registrations.Any(row => row.Participant == own.Participant && row.Days.Last >= month.Days.First)
        )
        {
            return null;
        }

        var days = facility.DaysIn(month.Days);
        foreach (var day in days)
        {
            if (day.TakesPart)
            {
                return new FacilityMonth(facility, day.Registration, days, month);
            }
        }

        return null;
    }

    public FacilityDay DayOf(int t) => Days[t / WemTime.IntervalsPerDay];

    /// <summary><c>MW</c> is output for a generator and consumption for a DSP.</summary>
    public Megawatts Metered(int t) => Facility.Meter[Intervals.Start + t].Power;

    /// <summary><c>Out</c> is the credited capacity lost to outages of every kind.</summary>
    public Megawatts Out(int t) => DayOf(t).Lost(outages.All[Intervals.Start + t]);

    /// <summary><c>FO</c> is the credited capacity lost to forced outages.</summary>
    public Megawatts ForcedOut(int t) => DayOf(t).Lost(outages.Forced[Intervals.Start + t]);
}
