namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.26.1A: the Reserve Capacity Deficit, which is the capacity that a facility was paid for and did not have.
/// </summary>
internal static class Deficit
{
    /// <summary>The facility's deficit at its rate under clause 4.26.1(e), in each interval that has one.</summary>
    public static List<Charge> Charges(FacilityRates rates)
    {
        var facility = rates.Facility;
        var charges = new List<Charge>();
        Megawatts? provenOutput = null;
        foreach (var (intervals, day, _, forcedOut) in facility.Runs)
        {
            if (!day.TakesPart)
            {
                continue;
            }

            // A DSP's deficit follows its obligation from one interval to the next. Any other's is steady over the run.
            var row = day.Registration;
            var steady = row switch
            {
                { Status: FacilityStatus.Operating, Type: FacilityType.Scheduled } => forcedOut,

                // 4.26.1(e)(i): an operating non-scheduled generator's rate is zero.
                { Status: FacilityStatus.Operating } => Megawatts.Zero,
                { Status: FacilityStatus.BelowRequiredLevel } => BelowRequiredLevel(
                    day.Credits,
                    row,
                    provenOutput ??= SecondHighestOutput(facility)
                ),
                _ => day.Credits,
            };
            var (start, end) = (intervals.Start - facility.Intervals.Start, intervals.End - facility.Intervals.Start);
            for (var t = start; t < end && (steady.IsPositive || row.Programme is not null); t++)
            {
                var deficit =
                    row.Programme is { } terms && facility.Programme is { } programme
                        ? OfProgramme(programme.Obligation[t], terms)
                        : steady;
                if (deficit.IsPositive)
                {
                    charges.Add(new Charge(t, deficit, rates.Rate(t)));
                }
            }
        }

        return charges;
    }

    /// <summary>Reading R7: the metering from the first day below the Required Level to the end of the month.</summary>
    public static IEnumerable<MeterDay> SinceBelowRequiredLevel(FacilityMonth facility)
    {
        var since = facility.Facility.Registrations.First(row => row.Status == FacilityStatus.BelowRequiredLevel).Days.First;
        return facility.Facility.Meter.DaysIn(new DayRange(since, facility.Intervals.Days.Last));
    }

    /// <summary>Twice <c>Max2</c>; zero with under two readings.</summary>
    public static Megawatts SecondHighestOutput(FacilityMonth facility)
    {
        Megawatts? highest = null,
            second = null;
        foreach (var day in SinceBelowRequiredLevel(facility))
        {
            foreach (var reading in day.Readings)
            {
                if (!reading.IsMissing && (second is null || reading.Power > second))
                {
                    second = reading.Power;
                    if (highest is null || second > highest)
                    {
                        (highest, second) = (second, highest);
                    }
                }
            }
        }

        return second ?? Megawatts.Zero;
    }

    /// <summary>The part of its obligation that a DSP could not shed even by going down to its minimum load.</summary>
    private static Megawatts OfProgramme(Megawatts obligation, ProgrammeTerms terms) =>
        (obligation - (terms.RelevantDemand - terms.MinimumLoad).AtLeastZero).AtLeastZero;

    /// <summary>How far the better of its metered and reported output falls short of the Required Level.</summary>
    private static Megawatts BelowRequiredLevel(Megawatts credits, Registration row, Megawatts provenOutput) =>
        Megawatts.Min(
            credits,
            Megawatts.Min(row.RequiredLevel - provenOutput, row.RequiredLevel - row.ReportedLevel).AtLeastZero
        );
}
