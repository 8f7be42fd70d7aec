namespace Settlement.Wem.Input;

/// <summary>A missing reading is never zero: in the month it is an error, and in the window before it a warning.</summary>
internal static class MeteringChecks
{
    private const int MostGapsListed = 5;

    /// <summary>A reading that the month needs is missing. One error lists each facility and its gaps.</summary>
    public static readonly FindingKind Missing = new(
        "metering-missing",
        Severity.Error,
        "Add the readings: a missing one is never taken as zero."
    );

    /// <summary>A reading is missing in the days before the month that decide rebates.</summary>
    public static readonly FindingKind MissingBefore = new(
        "metering-missing-before",
        Severity.Serious,
        "Add the readings of the days before the period."
    )
    {
        IsOfWholeMarket = true,
    };

    /// <summary>An earlier month of the Capacity Year lacks readings, and counts as zero towards the caps.</summary>
    private static readonly FindingKind LeftOut = new(
        "earlier-month-left-out",
        Severity.Serious,
        "Add its metering, or opening-balances."
    );

    public static IEnumerable<Problem> Of(MarketMonth month, MonthRules rules)
    {
        var lacking = month.Facilities.Where(facility => facility.Gaps.Count > 0).ToList();
        if (lacking is [var first, ..])
        {
            // The reading before the gap is where the user should look.
            var neighbour = first.Facility.Meter.OriginOf(first.Gaps[0].Start - 1);
            var lookAt = neighbour is null ? "" : $" {first.Code}'s reading before is at {neighbour}.";
            yield return Missing.At(
                null,
                Describe(lacking.Select(facility => (facility.Code, facility.Gaps)), month.Month) + lookAt
            );
        }

        if (rules.Rebates.EligibilityWindow is not { } window || HasNoReadings(month))
        {
            yield break;
        }

        var before = new IntervalRange(month.Intervals.Start - window, month.Intervals.Start);
        var earlier = month
            .Facilities.Where(facility =>
                facility.Days.Any(day =>
                    RebateWeight.CanEarn(day, rules) || day is { TakesPart: true, Registration.Type: FacilityType.Scheduled }
                )
            )
            .Select(facility =>
                (facility.Code, Gaps: MeteringGaps.In(before, facility.Facility.DaysIn(before.Days), facility.Facility.Meter))
            )
            .Where(facility => facility.Gaps.Count > 0)
            .ToList();
        if (earlier.Count > 0)
        {
            yield return MissingBefore.At(
                null,
                $"{Describe(earlier, null)} For the rebates of {month.Month} {(earlier.Count == 1 ? "it" : "each")} counts as "
                    + "not having run then."
            );
        }
    }

    /// <summary>Whether the month needs readings, and has none at all.</summary>
    public static bool HasNoReadings(MarketMonth month) =>
        !month.IsMetered && !month.Facilities.Any(facility => facility.Facility.Meter.DaysIn(month.Days).Any());

    /// <summary>The warning for a month before those being settled, whose refunds would have fed the annual caps.</summary>
    public static Problem EarlierMonthLeftOut(MarketMonth month)
    {
        var codes = month.Facilities.Where(facility => facility.Gaps.Count > 0).Select(facility => facility.Code).ToList();
        var more = codes.Count > MostGapsListed ? $" and {codes.Count - MostGapsListed} more" : "";
        return LeftOut.At(
            null,
            $"{month.Month} lacks metering for {string.Join(", ", codes.Take(MostGapsListed))}{more}, "
                + "so its refunds count as zero towards the annual caps."
        );
    }

    /// <summary>A sentence for each set of gaps, which names every facility that has just those.</summary>
    public static string Describe(IEnumerable<(string Code, IReadOnlyList<IntervalRange> Gaps)> lacking, TradingMonth? month) =>
        string.Join(
            ' ',
            lacking
                .GroupBy(facility => Describe(facility.Gaps, month), facility => facility.Code)
                .Select(codes => $"{Suspects.List(codes)} {(codes.Count() == 1 ? "has" : "have")} no metering for {codes.Key}.")
        );

    public static string Describe(IReadOnlyList<IntervalRange> gaps, TradingMonth? month)
    {
        var more =
            gaps.Count > MostGapsListed
                ? $", and {Cell.Count(gaps.Count - MostGapsListed, "more gap")} up to {gaps[^1].End}"
                : "";
        return $"{Cell.Count(gaps.Sum(gap => gap.Count), "interval")}{(month is null ? "" : $" of {month}")}: "
            + $"{string.Join(", ", gaps.Take(MostGapsListed))}{more}";
    }
}
