namespace Settlement.Wem.Input;

/// <summary>Gathers the findings about input that is possible but is probably a mistake.</summary>
internal static class Plausibility
{
    /// <summary>Those that bear on a month that is being settled.</summary>
    public static IEnumerable<Problem> OfMonth(WemInput input, MarketMonth month, MonthRules rules, Rulebook rulebook)
    {
        var market = input.Data;
        var scope = new CheckedDays(month.Days, Prices(market, rulebook))
        {
            OutageLookBack = month.Days.First - month.Intervals.ReachingBack(rules.OutageLookBack).Start.Month.FirstDay,
        };
        var opened = input.Market.Caps.CarriedFrom(input.Facts, month.Month);
        return OfPlant(market.Facilities, scope, [month.Days])
            .Concat(LifeChecks.Of(market.Facilities, month.Days.Overlaps))
            .Concat(OfTrade(market, scope, [month.Month]))
            .Concat(CoverageChecks.Of(market, month.Month, _ => true))
            .Concat(BalanceChecks.Of(input, opened.Days, rulebook))
            .Concat(RateChecks.OfInterest(input.Facts, month.Days.Last))
            .Concat(RateChecks.OfGst(rulebook, month.Month))
            .GroupBy(suspect => suspect.Since)
            .SelectMany(Suspects.Grouped);
    }

    /// <summary>Those of every month at once, for files that are checked or imported and may be only part of a market.</summary>
    public static IEnumerable<Problem> OfEveryMonth(WemInput input, Rulebook rulebook)
    {
        var (market, months) = (input.Data, MonthsToSettle(input.Data));
        var scope = new CheckedDays(DayRange.Always, Prices(market, rulebook));
        var metered = MeteredDays(market);
        return OfPlant(market.Facilities, scope, [.. metered.First.Month.Through(metered.Last.Month).Select(month => month.Days)])
            .Concat(LifeChecks.Of(market.Facilities, days => months.Exists(month => month.Days.Overlaps(days))))
            .Concat(OfTrade(market, scope, months))
            .Concat(months.SelectMany(month => CoverageChecks.Of(market, month, input.IsWhole)))
            .Concat(BalanceChecks.Of(input, DayRange.Always, rulebook))
            .Concat(RateChecks.OfInterest(input.Facts, DayRange.Always.First))
            .Concat(months.SelectMany(month => RateChecks.OfGst(rulebook, month)))
            .Grouped();
    }

    /// <summary>Those about rows that no month would ever look at.</summary>
    public static IEnumerable<Problem> OutsideEveryMonth(WemInput input)
    {
        var months = MonthsToSettle(input.Data).ConvertAll(month => month.Days);
        var lifeless = LifeChecks.Of(input.Data.Facilities, days => !months.Exists(days.Overlaps)).ToList();
        var named = lifeless.Select(suspect => suspect.Finding.Origin).ToHashSet();
        var rows = WemDatasets
            .All.Where(dataset => dataset is { IsFiledByMonth: true, IsSettled: true })
            .SelectMany(dataset => input.Facts[dataset])
            .Where(row => !named.Contains(row.Origin));
        var metered = MeteredDays(input.Data);
        return lifeless.Concat(StrayRows.Among(rows, metered.Count > 0 ? [.. months, metered] : months)).Grouped();
    }

    /// <summary>The checks of plant, which hold under any version of the rules.</summary>
    /// <param name="metered">The periods whose readings are judged, each on its own.</param>
    public static IEnumerable<Suspect> OfPlant(
        IReadOnlyList<Facility> facilities,
        CheckedDays scope,
        IReadOnlyList<DayRange> metered
    ) =>
        InParallel
            .Map(facilities, facility =>
                CreditChecks
                    .Of(facility, scope)
                    .Concat(OutageChecks.Of(facility, scope))
                    .Concat(ProgrammeChecks.Of(facility, scope))
                    .Concat(metered.SelectMany(days => ReadingChecks.Of(facility, scope with { Days = days })))
                    .ToList()
            )
            .SelectMany(found => found)
            .Concat(metered.SelectMany(days => ReadingChecks.OfFleet(facilities, days)));

    private static IEnumerable<Suspect> OfTrade(CapacityMarket market, CheckedDays scope, IReadOnlyList<TradingMonth> months) =>
        market
            .Cycles.Where(cycle => cycle.Year.Days.Overlaps(scope.Days))
            .SelectMany(cycle => CycleChecks.Of(market, cycle, scope, months))
            .Concat(ShortfallChecks.Of(market, scope))
            .Concat(TradeChecks.Of(market, scope));

    private static List<TradingMonth> MonthsToSettle(CapacityMarket market) =>
        [.. market.Ircrs.Select(row => row.Month).Distinct().Order()];

    private static DayRange MeteredDays(CapacityMarket market) =>
        market.Facilities.Aggregate(DayRange.None, (all, facility) => all.Span(facility.Meter.Span));

    private static Func<TradingDay, decimal> Prices(CapacityMarket market, Rulebook rulebook) =>
        CheckedDays.PricesBy(market.Cycles, cycle => CapacityPrice.Of(cycle, rulebook).Annual);
}
