using static Settlement.Wem.Input.WemDatasets;

namespace Settlement.Wem.Input;

/// <summary>
/// Rows that a month would normally have, and lacks. Dispatch, obligations, tests and shortfalls are often empty.
/// </summary>
internal static class CoverageChecks
{
    // A market smaller than this can well go a month with no outage, trade or cost.
    private const int FewestFacilities = 3;

    /// <summary>
    /// A market of three or more facilities has no outage in the month. A week needs 20 facilities, or three if the input has no
    /// outage at all.
    /// </summary>
    public static readonly FindingKind NoOutages = new(
        "no-outages",
        Severity.Serious,
        "Add the period's outages, unless there really were none."
    );

    /// <summary>A market of three or more facilities has no allocations, or no load-following cost, in the month.</summary>
    public static readonly FindingKind Empty = new(
        "dataset-empty",
        Severity.Notice,
        "Add the period's rows, unless there really are none."
    )
    {
        IsOfWholeMarket = true,
    };

    /// <summary>A retailer has no IRCR, but has one in the month before, and in the month after if that is known.</summary>
    private static readonly FindingKind Skipped = new("month-skipped", Severity.Serious, "Add the row, with 0 if that is meant.");

    /// <summary>A registered facility has no credits in the Capacity Year.</summary>
    private static readonly FindingKind NoCredits = new(
        "no-credits",
        Severity.Notice,
        "Add the credits rows, if there should be any."
    );

    /// <param name="isGiven">Whether a dataset is at hand, so that a lack of rows means something.</param>
    public static IEnumerable<Suspect> Of(CapacityMarket market, TradingMonth month, Func<Dataset, bool> isGiven)
    {
        var days = month.Days;
        var registered = market.Facilities.Where(facility => facility.RegistrationIn(days) is not null).ToList();
        if (registered.Count >= FewestFacilities)
        {
            var intervals = month.Intervals;
            if (
                isGiven(Outages) && !registered.Exists(facility => facility.Outages.Any(row => row.Intervals.Overlaps(intervals)))
            )
            {
                yield return NoOutages.About(
                    $"{month}",
                    null,
                    $"outages has no rows for {month}, so no plant refunds for an outage."
                );
            }

            if (isGiven(Costs) && !market.Costs.Any(row => row.Month == month && row.Item == CostItem.LoadFollowing))
            {
                yield return Empty.About($"costs for {month}", null, $"costs has no load_following for {month}.");
            }

            if (isGiven(Allocations) && !market.Allocations.Any(row => row.Month == month))
            {
                yield return Empty.About(
                    $"allocations for {month}",
                    null,
                    $"allocations has no rows for {month}, so the operator buys every credit."
                );
            }
        }

        foreach (
            var facility in registered.Where(facility =>
                isGiven(Credits) && !facility.Holdings.Any(row => row.Days.Overlaps(month.CapacityYear.Days))
            )
        )
        {
            yield return NoCredits.About(
                facility.Code,
                facility.RegistrationIn(days)?.Origin,
                $"{facility.Code} has no credits in {month.CapacityYear}, so it is paid nothing."
            );
        }

        foreach (var suspect in isGiven(WemDatasets.Ircr) ? OfRetailers(market, month) : [])
        {
            yield return suspect;
        }
    }

    public static IEnumerable<Suspect> OfRetailers(CapacityMarket market, TradingMonth month) =>
        Lapsed(market, month)
            .Select(row =>
                Skipped.About(
                    row.Participant,
                    row.Origin,
                    $"ircr has {row.Requirement} for {row.Participant} in {row.Month} and no row for {month}, "
                        + "so the other retailers bear its share."
                )
            );

    /// <summary>
    /// Last month's rows of the retailers that have none now, but for any that the next month shows to have left.
    /// </summary>
    private static IEnumerable<Ircr> Lapsed(CapacityMarket market, TradingMonth month)
    {
        var (now, next) = (Retailers(month), Retailers(month + 1));
        return market.Ircrs.Where(row =>
            row.Month == month - 1
            && row.Requirement.IsPositive
            && !now.Contains(row.Participant)
            && (next.Count == 0 || next.Contains(row.Participant))
        );

        HashSet<string> Retailers(TradingMonth of) =>
            [.. market.Ircrs.Where(row => row.Month == of).Select(row => row.Participant)];
    }
}
