namespace Settlement.Wem.Weekly.Checks;

/// <summary>A facility's standing rows against its size, and against each other.</summary>
internal static class ComponentChecks
{
    private const decimal LeastCreditsShare = 0.15m;
    private const decimal LeastHotShare = 0.5m;
    private const decimal LowestLossFactor = 0.5m;
    private const decimal HighestLossFactor = 1.5m;
    private const int MostStorageHours = 24;
    private const int LongestGapInDays = 62;

    // Intermittent plant states no size, and its credits are seldom under a twentieth of it.
    private const int MostSizePerCredit = 20;

    /// <summary>A component's capacity at 45 °C is above that at 41 °C, or under half of it.</summary>
    private static readonly FindingKind HotCapacity = new(
        "hot-day-capacity",
        Severity.Serious,
        "Check that both are in MW, each in its own column."
    );

    /// <summary>A loss factor is outside 0.5 to 1.5.</summary>
    private static readonly FindingKind LossFactor = new("loss-factor-scale", Severity.Serious, "Write a loss of 2% as 0.98.");

    /// <summary>A charge is over 24 hours of the maximum capacity, or storage of over 12 MW never holds over 1 MWh.</summary>
    public static FindingKind ChargeScale { get; } =
        new("charge-scale", Severity.Serious, "Give MWh, not kWh or a share of the whole.");

    public static IEnumerable<Suspect> Of(WeekFacility facility, Facility view, CheckedDays scope) =>
        facility
            .Components.Where(row => row.Days.Overlaps(scope.Days))
            .SelectMany(row => OfComponent(row, scope))
            .Concat(
                facility
                    .Registrations.Where(row => row.Days.Overlaps(scope.Days))
                    .SelectMany(row => OfRegistration(facility, row, scope))
            )
            .Concat(Gaps(view, scope));

    /// <summary>The most that a facility could send out on a day.</summary>
    public static Megawatts MostOutput(WeekFacility facility, TradingDay day) =>
        Megawatts.Sum(
            facility
                .ComponentsOn(day)
                .Select(row => row.MaxCapacity.IsPositive ? row.MaxCapacity : Megawatts.Of(row.Credits.Value * MostSizePerCredit))
        );

    /// <summary>
    /// The readings of storage and of intermittent plant, which can be judged only where they are far too large.
    /// </summary>
    public static IEnumerable<Suspect> OfReadings(WeekFacility facility, DayRange week)
    {
        var (meter, most) = (facility.Meter, MostOutput(facility, week.Last));
        if (
            most.IsPositive
            && facility.ComponentsOn(week.Last).Any(row => row.Technology is Technology.Storage or Technology.Intermittent)
            && new ReadingTally(meter, week, most) is { FarOver: > 0 } seen
        )
        {
            yield return ReadingChecks.TooLarge.About(
                facility.Code,
                meter.OriginOf(seen.Largest),
                $"{facility.Code} reads {meter[seen.Largest]} at {seen.Largest}, far more than its components could give "
                    + $"({Cell.Count(seen.FarOver, "such reading")} in metering). Is it kWh or MW, not MWh?"
            );
        }
    }

    public static bool IsBeyondStorage(decimal charge, ComponentRow row) => charge > row.MaxCapacity.Value * MostStorageHours;

    private static IEnumerable<Suspect> OfComponent(ComponentRow row, CheckedDays scope)
    {
        var (code, credits, size) = (row.Component, row.Credits, row.MaxCapacity);
        var isSized = size.IsPositive || row.Technology is Technology.NonIntermittent or Technology.Storage;
        if (isSized && credits > size)
        {
            yield return CreditChecks.AboveSize.About(
                code,
                row.Origin,
                $"components gives {code} {credits} of credits, more than its maximum capacity of {size}.",
                "credits_mw",
                scope.Payment(credits - size, row.Days)
            );
        }
        else if (
            row.Technology != Technology.Intermittent
            && credits.IsPositive
            && credits.Value < size.Value * LeastCreditsShare
        )
        {
            yield return CreditChecks.BelowSize.About(
                code,
                row.Origin,
                $"components gives {code} only {credits} of credits, against its maximum capacity of {size}.",
                "credits_mw"
            );
        }

        if (row is { CapacityAt41: { } warm, CapacityAt45: { } hot } && (hot > warm || hot.Value < warm.Value * LeastHotShare))
        {
            yield return HotCapacity.About(
                code,
                row.Origin,
                $"components gives {code} {warm} at 41 °C and {hot} at 45 °C.",
                "capacity_at_45_mw"
            );
        }

        if (row.IsStorage && IsBeyondStorage(row.MinimumCharge, row))
        {
            yield return ChargeScale.About(
                code,
                row.Origin,
                $"components gives {code} a minimum charge of {Cell.Display(row.MinimumCharge)} MWh, against its {size}.",
                "min_charge_mwh"
            );
        }
    }

    private static IEnumerable<Suspect> OfRegistration(WeekFacility facility, RegistrationRow row, CheckedDays scope)
    {
        if (row.LossFactor is < LowestLossFactor or > HighestLossFactor)
        {
            yield return LossFactor.About(
                row.Facility,
                row.Origin,
                $"registrations gives {row.Facility} a loss factor of {Cell.Display(row.LossFactor)}, where about 1 is usual.",
                "loss_factor"
            );
        }

        var (level, most) = (
            row.RequiredLevel > row.ReportedLevel ? row.RequiredLevel : row.ReportedLevel,
            MostOutput(facility, row.Days.Within(scope.Days).First)
        );
        if (most.IsPositive && level > most)
        {
            yield return CreditChecks.Level.About(
                row.Facility,
                row.Origin,
                $"registrations gives {row.Facility} a required or reported level of {level}, "
                    + "more than its components could give."
            );
        }
    }

    private static IEnumerable<Suspect> Gaps(Facility view, CheckedDays scope) =>
        from pair in view.Holdings.Zip(view.Holdings.Skip(1))
        let days = new DayRange(pair.First.Days.Last + 1, pair.Second.Days.First - 1)
        where
            days.Count <= LongestGapInDays
            && days.Overlaps(scope.Days)
            && pair.First.Credits.IsPositive
            && pair.Second.Credits.IsPositive
        select CreditChecks.Gap.About(
            view.Code,
            pair.First.Origin,
            $"{view.Code} has no components row for {days}, but has credits on either side.",
            "to",
            scope.Payment(pair.First.Credits, days)
        );
}
