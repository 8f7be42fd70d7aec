namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.26.1A: the Reserve Capacity Deficit, which is the capacity that a facility was paid for and did not have.
/// </summary>
internal static class Deficit
{
    /// <summary>4.26.1A and 4.26.1(e): the refund is <c>Rate · Deficit</c>, in each interval that has a deficit.</summary>
    public static List<Charge> Charges(FacilityRates rates)
    {
        var facility = rates.Facility;
        var charges = new List<Charge>();
        var secondHighest = IsBelowRequiredLevel(facility) ? SecondHighestOutput(facility) : Megawatts.Zero;
        foreach (var stretch in facility.Stretches)
        {
            if (stretch.Day is not { TakesPart: true, Registration: { } row })
            {
                continue;
            }

            var start = stretch.Intervals.Start - facility.Intervals.Start;
            var end = start + stretch.Intervals.Count;
            if (row.Programme is { } terms && facility.Programme is { } programme)
            {
                for (var t = start; t < end; t++)
                {
                    if (OfProgramme(programme.Obligation[t], terms) is { IsPositive: true } deficit)
                    {
                        charges.Add(new Charge(t, deficit, rates.Rate(t)));
                    }
                }
            }
            else if (OfGenerator(stretch, row, secondHighest) is { IsPositive: true } deficit)
            {
                for (var t = start; t < end; t++)
                {
                    charges.Add(new Charge(t, deficit, rates.Rate(t)));
                }
            }
        }

        return charges;
    }

    /// <summary>
    /// 4.26.1A: an operating scheduled generator's deficit is <c>FO</c>, and that of plant not yet in service is <c>CC</c>. An
    /// operating non-scheduled generator has none to refund, since 4.26.1(e)(i) makes its rate zero.
    /// </summary>
    private static Megawatts OfGenerator(FacilityStretch stretch, Registration row, Megawatts secondHighest) =>
        row.Status switch
        {
            FacilityStatus.Operating when row.Type == FacilityType.Scheduled => stretch.ForcedOut,
            FacilityStatus.Operating => Megawatts.Zero,
            FacilityStatus.BelowRequiredLevel => BelowRequiredLevel(
                stretch.Day.Credits,
                row.RequiredLevel,
                row.ReportedLevel,
                secondHighest
            ),
            _ => stretch.Day.Credits,
        };

    /// <summary>4.26.1A: below its Required Level, the deficit is <c>min(CC, max(0, min(RL − 2·Max2, RL − A)))</c>.</summary>
    public static Megawatts BelowRequiredLevel(
        Megawatts credits,
        Megawatts required,
        Megawatts reported,
        Megawatts secondHighest
    ) => Megawatts.Min(credits, Megawatts.Min(required - secondHighest, required - reported).AtLeastZero);

    /// <summary>4.26.1A: a DSP's deficit is <c>max(0, RCOQ − max(0, RD − Min))</c>, which it could never shed.</summary>
    public static Megawatts OfProgramme(Megawatts obligation, ProgrammeTerms terms) =>
        (obligation - (terms.RelevantDemand - terms.MinimumLoad).AtLeastZero).AtLeastZero;

    /// <summary>Interpretation R7: the metering from the first day below the Required Level to the end of the month.</summary>
    public static IEnumerable<MeterDay> SinceBelowRequiredLevel(FacilityMonth facility)
    {
        var since = facility.Facility.Registrations.First(row => row.Status == FacilityStatus.BelowRequiredLevel).Days.First;
        return facility.Facility.Meter.DaysIn(new DayRange(since, facility.Intervals.Days.Last));
    }

    /// <summary>Interpretation R7: <c>2·Max2</c> is the second-highest output in MW, or zero with under two readings.</summary>
    public static Megawatts SecondHighestOutput(FacilityMonth facility) =>
        SinceBelowRequiredLevel(facility).Aggregate(default(HighestReadings), (highest, day) => highest.With(day)).Second?.Power
        ?? Megawatts.Zero;

    private static bool IsBelowRequiredLevel(FacilityMonth facility) =>
        facility.Facility.Registrations.Any(row =>
            row.Status == FacilityStatus.BelowRequiredLevel && row.Days.Overlaps(facility.Intervals.Days)
        );
}
