namespace Settlement.Wem.Input;

/// <summary>A missing reading is never zero: in the month it is an error, and in the window before it a warning.</summary>
internal static class MeteringChecks
{
    private const int MostGapsListed = 5;

    public static IEnumerable<Problem> Of(MarketMonth month, MonthRules rules)
    {
        foreach (var facility in month.Facilities.Where(facility => facility.Gaps.Count > 0))
        {
            // The reading before the gap is where the user should look.
            var neighbour = facility.Facility.Meter.OriginOf(facility.Gaps[0].Start - 1);
            var lookAt = neighbour is null ? "" : $" The reading before is at {neighbour}.";
            yield return Problem.Error(
                $"{facility.Code} has no metering for {Describe(facility.Gaps, month.Month)}.{lookAt} "
                    + "A missing reading is never taken as zero."
            );
        }

        if (rules.Rebates.EligibilityWindow is not { } window)
        {
            yield break;
        }

        var before = new IntervalRange(month.Intervals.Start - window, month.Intervals.Start);
        foreach (
            var facility in month.Facilities.Where(facility =>
                facility.Days.Any(day =>
                    RebateWeight.CanEarn(day, rules) || day is { TakesPart: true, Registration.Type: FacilityType.Scheduled }
                )
            )
        )
        {
            if (MeteringGaps.In(before, facility.Facility.DaysIn(before.Days), facility.Facility.Meter) is { Count: > 0 } gaps)
            {
                yield return Problem.Warning(
                    $"{facility.Code} has no metering for {Describe(gaps, null)}. "
                        + $"For the rebates of {month.Month} it counts as not having run then."
                );
            }
        }
    }

    /// <summary>The warning for a month before those being settled, whose refunds would have fed the annual caps.</summary>
    public static Problem EarlierMonthLeftOut(MarketMonth month)
    {
        var codes = month.Facilities.Where(facility => facility.Gaps.Count > 0).Select(facility => facility.Code).ToList();
        var more = codes.Count > MostGapsListed ? $" and {codes.Count - MostGapsListed} more" : "";
        return Problem.Warning(
            $"{month.Month} lacks metering for {string.Join(", ", codes.Take(MostGapsListed))}{more}, so its refunds "
                + "count as zero towards the annual caps. Add its metering, or opening-balances."
        );
    }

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
