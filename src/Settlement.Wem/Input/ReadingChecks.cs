namespace Settlement.Wem.Input;

/// <summary>The sign and scale of a period's readings, against the facility's size.</summary>
internal static class ReadingChecks
{
    private const decimal KilowattHourRatio = 50;

    // Five minutes' energy is a sixth of a half hour's, so even plant at full output falls below these.
    private const decimal LeastGeneratorPeak = 0.2m;
    private const decimal LeastProgrammePeak = 0.3m;
    private const int DaysCompared = 30;

    /// <summary>
    /// A generator has a reading over 1.5 times its size, or a quarter of them over 1.2 times. A DSP has half over 1.5 times, or
    /// one over 50 times.
    /// </summary>
    public static readonly FindingKind TooLarge = new(
        "readings-too-large",
        Severity.Serious,
        "Give the MWh of each interval, or correct the size of the facility."
    );

    /// <summary>
    /// In a month, a generator that often runs, at more than one level, never reaches 20% of its capacity, or a DSP never
    /// reaches 30% of its Relevant Demand.
    /// </summary>
    private static readonly FindingKind TooSmall = new(
        "readings-too-small",
        Severity.Serious,
        "Give the MWh of the whole interval, or correct the size of the facility."
    );

    /// <summary>A reading is below zero by 25% of the facility's size, or most are by 5%.</summary>
    private static readonly FindingKind Sign = new(
        "readings-negative",
        Severity.Serious,
        "Give a generator's output and a DSP's consumption as positive."
    );

    /// <summary>
    /// A month's readings are all the same, after a month in which they varied, or all zero with no outage, after a month of
    /// steady running.
    /// </summary>
    private static readonly FindingKind Stuck = new(
        "readings-stuck",
        Severity.Notice,
        "Check that missing readings were not filled in, and that no outage is missing."
    );

    /// <summary>Two or more generators, with over half of the scheduled credits, read zero all month.</summary>
    private static readonly FindingKind Idle = new(
        "fleet-idle",
        Severity.Serious,
        "Check that missing readings were not filled with zeros."
    )
    {
        IsOfWholeMarket = true,
    };

    /// <summary>A facility has energy on days that no <c>facilities</c> row covers.</summary>
    private static readonly FindingKind Unregistered = new(
        "readings-outside-life",
        Severity.Notice,
        "Check the dates of its registration."
    );

    public static IEnumerable<Suspect> Of(Facility facility, CheckedDays scope) =>
        facility
            .Registrations.Where(row => row.Size.IsPositive && row.Days.Overlaps(scope.Days))
            .Select(plant => Scale(facility, plant, scope))
            .Append(OutsideLife(facility, scope.Days))
            .OfType<Suspect>();

    /// <summary>A generator may well stand idle for a month, but most of a market's cannot.</summary>
    public static IEnumerable<Suspect> OfFleet(IReadOnlyList<Facility> facilities, DayRange days)
    {
        var fleet = facilities
            .Where(facility =>
                facility.RegistrationIn(days) is { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating }
            )
            .Where(facility => facility.Meter.On(days.First) is not null && facility.Meter.On(days.Last) is not null)
            .ToList();
        var idle = fleet.FindAll(facility => !facility.Meter.DaysIn(days).Any(HasEnergy));
        var (idleCredits, credits) = (Credits(idle), Credits(fleet));
        if (idle.Count > 1 && idleCredits * 2 > credits)
        {
            yield return Idle.About(
                $"{days}",
                idle[0].Meter.On(days.First)?.OriginOf(0),
                $"metering has only zeros from {days} for {idleCredits} of the {credits} of scheduled credits: "
                    + $"{Suspects.List(idle.Select(facility => facility.Code))}."
            );
        }

        Megawatts Credits(List<Facility> some) => Megawatts.Sum(some.Select(facility => facility.CreditsOn(days.First)));
    }

    private static Suspect? Scale(Facility facility, Registration plant, CheckedDays scope)
    {
        var (code, meter, days) = (facility.Code, facility.Meter, plant.Days.Within(scope.Days));
        var seen = new ReadingTally(meter, days, plant.Size);
        if (seen.Count == 0)
        {
            return null;
        }

        var isProgramme = plant.Programme is not null;
        var ratio = Math.Abs(meter[seen.Largest].AveragePower(meter.Grid.PerHour).Value) / plant.Size.Value;

        // A generator below three quarters of its capacity is never far over it even when doubled, but it is often over it.
        // A DSP may well draw more than its Relevant Demand now and then.
        if (
            isProgramme
                ? seen.FarOver * 2 > seen.NonZero || ratio > KilowattHourRatio
                : seen.FarOver > 0 || seen.Over * 4 > seen.NonZero
        )
        {
            return Found(
                TooLarge,
                seen.Largest,
                $"{Cell.Display(new Fixed(ratio, 1))} times what its {plant.SizeInWords} comes to in an interval "
                    + $"({Cell.Count(seen.FarOver > 0 ? seen.FarOver : seen.Over, "such reading")}). "
                    + (ratio > KilowattHourRatio ? "Is it kWh, not MWh?" : "Is it MW, not MWh?")
            );
        }

        if (seen.FarNegative > 0 || seen.Negative * 2 > seen.NonZero)
        {
            return Found(
                Sign,
                seen.Lowest,
                $"and has {Cell.Count(seen.Negative, "reading")} well below zero in metering from {days}."
            );
        }

        // Over a few days anything can happen, and the readings of other non-scheduled plant change no amount.
        if (seen.Count < 7 * meter.Grid.PerDay || !new FacilityDay(plant, facility.CreditsOn(days.First)).NeedsMetering)
        {
            return null;
        }

        // A generator that is held at one low level may be at its minimum, but one that follows the load reaches higher.
        var isOperating = plant.Status is FacilityStatus.Operating or FacilityStatus.BelowRequiredLevel;
        var isRunning = isOperating && seen.Positive * 4 > seen.Count && seen.Changes > 0;
        if (isProgramme ? ratio < LeastProgrammePeak : isRunning && ratio < LeastGeneratorPeak)
        {
            return Found(
                TooSmall,
                seen.Largest,
                $"the most in its metering from {days}, against its {plant.SizeInWords}. Is it five minutes' energy, or GWh?"
            );
        }

        return seen.Changes == 0 && HasStopped(facility, plant, days, seen)
            ? Found(Stuck, seen.Largest, $"and the same in all its metering from {days}, unlike the days before.")
            : null;

        Suspect Found(FindingKind kind, TradingInterval at, string why) =>
            kind.About(code, meter.OriginOf(at), $"{code} reads {meter[at]} at {at}, {why}");
    }

    /// <summary>
    /// Whether readings that never change follow a month in which they did, or in which plant that is now idle always ran.
    /// </summary>
    private static bool HasStopped(Facility facility, Registration plant, DayRange days, ReadingTally seen)
    {
        var before = new ReadingTally(facility.Meter, new DayRange(days.First - DaysCompared, days.First - 1), plant.Size);
        return seen.NonZero > 0
            ? before.Changes * 2 > before.Count
            : before.Positive * 10 > before.Count * 9
                && !facility.Outages.Any(row => row.Intervals.Days.Within(days).Count * 2 > days.Count);
    }

    private static Suspect? OutsideLife(Facility facility, DayRange days)
    {
        if (facility.Registrations.Count == 0 || facility.Registrations.Any(row => row.Days.Within(days) == days))
        {
            return null;
        }

        var outside = facility
            .Meter.DaysIn(days)
            .Where(day => facility.RegistrationIn(DayRange.Of(day.Day)) is null && HasEnergy(day))
            .ToList();
        return outside is [var first, ..]
            ? Unregistered.About(
                facility.Code,
                first.OriginOf(Array.FindIndex(first.Readings, IsEnergy)),
                $"metering has energy for {facility.Code} on {Cell.Count(outside.Count, "day")} from {first.Day} that no "
                    + $"{facility.Registrations[0].Dataset} row covers. It is not used."
            )
            : null;
    }

    private static bool HasEnergy(MeterDay day) => Array.Exists(day.Readings, IsEnergy);

    private static bool IsEnergy(Reading reading) => !reading.IsMissing && reading.Millionths != 0;
}
