namespace Settlement.Wem.Input;

/// <summary>A facility's credits against its size, and against each other.</summary>
internal static class CreditChecks
{
    private const decimal LeastScheduledShare = 0.15m;
    private const decimal LeastOtherShare = 0.02m;
    private const decimal LikeSize = 0.25m;
    private const decimal MostLevelShare = 1.2m;
    private const int LongestGapInDays = 62;

    /// <summary>A facility's credits add up to more than its sent-out capacity or Relevant Demand.</summary>
    public static readonly FindingKind AboveSize = new(
        "credits-above-size",
        Severity.Serious,
        "Check the units, and end any credits row that a later one replaces."
    );

    /// <summary>Credits are under 15% of a scheduled generator's capacity, or 2% of any other facility's size.</summary>
    public static readonly FindingKind BelowSize = new(
        "credits-far-below-size",
        Severity.Serious,
        "Check that the credits and the size are both in MW."
    );

    /// <summary>
    /// One credits row ends on the day that another starts, or two of one arrangement overlap and are within 25% in size.
    /// </summary>
    private static readonly FindingKind Overlap = new(
        "credits-overlap",
        Severity.Serious,
        "If the later row replaces the earlier, end the earlier on the day before: its last day is included."
    );

    /// <summary>A facility has no credits for up to 62 days, and has them on either side.</summary>
    public static readonly FindingKind Gap = new("credits-gap", Severity.Serious, "Check the dates, or add the missing row.");

    /// <summary>A required or reported level is over 1.2 times the sent-out capacity.</summary>
    public static readonly FindingKind Level = new("level-above-size", Severity.Serious, "Check that both are in MW.");

    public static IEnumerable<Suspect> Of(Facility facility, CheckedDays scope) =>
        Sizes(facility, scope).Concat(Overlaps(facility, scope)).Concat(Levels(facility, scope));

    private static IEnumerable<Suspect> Sizes(Facility facility, CheckedDays scope)
    {
        var code = facility.Code;
        foreach (var days in Spells(facility).Where(scope.Days.Overlaps))
        {
            if (facility.RegistrationIn(days) is not { } plant)
            {
                continue;
            }

            var credits = facility.CreditsOn(days.First);
            var latest = facility.Holdings.LastOrDefault(row => row.Days.Contains(days.First));
            var least = plant.Type == FacilityType.Scheduled ? LeastScheduledShare : LeastOtherShare;
            if (credits > plant.Size)
            {
                yield return AboveSize.About(
                    code,
                    latest?.Origin,
                    $"{code} holds {credits} of credits for {days}, more than its {plant.SizeInWords}.",
                    "credits_mw",
                    scope.Payment(credits - plant.Size, days)
                );
            }
            else if (credits.IsPositive && credits.Value < plant.Size.Value * least)
            {
                yield return BelowSize.About(
                    code,
                    latest?.Origin,
                    $"{code} holds only {credits} of credits for {days}, against its {plant.SizeInWords}.",
                    "credits_mw"
                );
            }
            else if (
                latest is null
                && days.Count <= LongestGapInDays
                && facility.CreditsOn(days.Last + 1).IsPositive
                && facility.Holdings.FirstOrDefault(row => row.Days.Last + 1 == days.First) is { } before
            )
            {
                yield return Gap.About(
                    code,
                    before.Origin,
                    $"{code} has no credits for {days}, but has them on either side.",
                    "to",
                    scope.Payment(before.Credits, days)
                );
            }
        }
    }

    /// <summary>The spells within which none of the facility's credits or facilities rows starts or ends.</summary>
    private static IEnumerable<DayRange> Spells(Facility facility) =>
        DayRange.Spells(facility.Holdings.Select(row => row.Days).Concat(facility.Registrations.Select(row => row.Days)));

    private static IEnumerable<Suspect> Overlaps(Facility facility, CheckedDays scope)
    {
        var rows = facility.Holdings.Where(row => row.Credits.IsPositive && row.Days.Overlaps(scope.Days)).ToList();
        foreach (var (i, row) in rows.Index())
        {
            if (
                rows.Take(i)
                    .LastOrDefault(earlier => IsReplaced(earlier, row) && earlier.Days.Within(row.Days).Overlaps(scope.Days)) is
                { } other
            )
            {
                var shared = other.Days.Within(row.Days);
                yield return Overlap.About(
                    facility.Code,
                    row.Origin,
                    $"{facility.Code}'s credits of {row.Credits} and those of {other.Credits} at {other.Origin} both hold for "
                        + $"{shared}, and add up.",
                    "from",
                    scope.Payment(other.Credits, shared)
                );
            }
        }
    }

    private static bool IsReplaced(CreditHolding earlier, CreditHolding later) =>
        (earlier.Days.Last == later.Days.First && earlier.Days.First < later.Days.First)
        || (
            earlier.Arrangement == later.Arrangement
            && Math.Abs((earlier.Credits - later.Credits).Value) <= earlier.Credits.Value * LikeSize
        );

    private static IEnumerable<Suspect> Levels(Facility facility, CheckedDays scope) =>
        from row in facility.Registrations
        where row.Status == FacilityStatus.BelowRequiredLevel && row.Days.Overlaps(scope.Days)
        let level = row.RequiredLevel > row.ReportedLevel ? row.RequiredLevel : row.ReportedLevel
        where level.Value > row.Size.Value * MostLevelShare
        select Level.About(
            facility.Code,
            row.Origin,
            $"{facility.Code} has a required or reported level of {level} in facilities, above its {row.SizeInWords}."
        );
}
