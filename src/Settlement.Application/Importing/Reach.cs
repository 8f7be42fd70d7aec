using Settlement.Wem.Market;
using static Settlement.Wem.Input.WemDatasets;

namespace Settlement.Application.Importing;

/// <summary>How a change of input gets into a month's settlement, nearest first.</summary>
internal enum Route
{
    OwnInputs,
    LookBack,
    AnnualCaps,
}

/// <summary>Which changes of input can affect one month. It leaves out what arrives through earlier months' refunds.</summary>
/// <param name="facts">Tell which facilities are below their Required Level, and so depend on all their metering since.</param>
internal sealed class Reach(TradingMonth month, MonthRules rules, Facts facts)
{
    private readonly IntervalRange own = month.Intervals;
    private readonly IntervalRange year = month.CapacityYear.Days.Intervals;
    private readonly ILookup<string, DayRange> belowLevel = facts[Facilities]
        .Where(row => row["status"] is FacilityStatus.BelowRequiredLevel)
        .ToLookup(row => row.Text("facility"), row => row.Days);

    public static string Describe(Route route) =>
        route switch
        {
            Route.OwnInputs => "its own inputs",
            Route.LookBack => "the look-back windows",
            _ => "the annual caps",
        };

    /// <summary>The changes that reach a month, between two settlements of it that were read to the same depth.</summary>
    public static IEnumerable<(FactChange Change, Route Route)> Between(SettlePeriods then, SettlePeriods today)
    {
        var reach = new Reach(today.First, MonthRules.At(today.Rulebook, today.First), today.Input.Facts);
        return from change in FactChange.Between(then.Input.Facts, today.Input.Facts)
            let route = reach.Of(change)
            where route is not null
            select (change, route.Value);
    }

    public bool LooksBackTo(TradingMonth earlier) =>
        own.ReachingBack(Math.Max(rules.OutageLookBack, rules.MeteringLookBack)).Overlaps(earlier.Intervals)
        || belowLevel.Any(facility => Max2Window(facility.Key)?.Overlaps(earlier.Intervals) == true);

    public Route? Of(FactChange change)
    {
        var dataset = change.Dataset;
        var isStanding = dataset == Facilities || dataset == Credits;
        var lookBack = Math.Max(
            isStanding || dataset == Outages ? rules.OutageLookBack : 0,
            dataset == Facilities || dataset == Metering || dataset == Tests || dataset == Dispatch ? rules.MeteringLookBack : 0
        );
        var yearSoFar = year with { End = own.Start };
        return Touches(own) ? Route.OwnInputs
            : Touches(own.ReachingBack(lookBack)) || (dataset == Dispatch && Touches(yearSoFar)) || FeedsMax2() ? Route.LookBack
            : (isStanding && Touches(year)) || (dataset == OpeningBalances && Touches(yearSoFar)) ? Route.AnnualCaps
            : null;

        bool Touches(IntervalRange range) => change.Times.Any(range.Overlaps);

        // An old spell below the Required Level says where the window starts.
        bool FeedsMax2() =>
            change switch
            {
                ReadingChange readings => Max2Window(readings.Code) is { } window && Touches(window),
                RowChange rows when dataset == Facilities => (
                    rows.Before?["status"] is FacilityStatus.BelowRequiredLevel
                    || rows.After?["status"] is FacilityStatus.BelowRequiredLevel
                )
                    && Max2Window(rows.Row.Text("facility")) is not null
                    && change.Times.Any(times => times.Start < own.Start),
                _ => false,
            };
    }

    /// <summary>Null unless the facility is below its Required Level in the month.</summary>
    private IntervalRange? Max2Window(string facility) =>
        belowLevel[facility].Any(days => days.Intervals.Overlaps(own))
            ? own with
            {
                Start = belowLevel[facility].Min(days => days.First).FirstInterval,
            }
            : null;
}
