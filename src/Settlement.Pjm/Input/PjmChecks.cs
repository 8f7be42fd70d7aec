namespace Settlement.Pjm.Input;

/// <summary>What a month or a history needs and lacks. What is missing is never zero.</summary>
internal static class PjmChecks
{
    /// <summary>A resource has no row for a PAI.</summary>
    private static readonly FindingKind Missing = new("performance-missing", Severity.Error, "Write 0 where it gave nothing.");

    /// <summary>A resource has performance, and no <c>resources</c> row for the year.</summary>
    private static readonly FindingKind NotListed = new(
        "resource-not-listed",
        Severity.Serious,
        "Add its resources row for that year."
    );

    /// <summary>No resource lies in or beneath the area of an emergency.</summary>
    private static readonly FindingKind EmptyEmergency = new(
        "area-without-resources",
        Severity.Error,
        "Name it as the parent of the zones within it, or add its resources."
    );

    /// <summary>
    /// The files may be only part of a market, so a month is searched for gaps only in a dataset that has some of its PAIs.
    /// </summary>
    public static List<Problem> OfEveryMonth(PjmFacts market, Rulebook? rulebook)
    {
        var found = new List<Problem>();
        foreach (var year in market.Resources.Select(resource => resource.Year).Distinct())
        {
            found.AddRange(market.Zones.Count > 0 ? Unpriced(market, year) : []);
            if (market.Zones.Count > 0 && rulebook is not null && PjmRules.At(rulebook, year) is var rules)
            {
                found.AddRange(WithoutClearingPrice(market, rules, year).Concat(EmptyAreas(market, rules, year, year.Intervals)));
            }

            foreach (var pais in year.FirstMonth.Through(year.LastMonth).Select(market.PaisIn))
            {
                found.AddRange(HasAny(market.Imports) ? WithoutImports(market, pais) : []);
                found.AddRange(
                    market.Performance.Values.Any(HasAny)
                        ? WithoutPerformance(market, year, pais).Concat(Unlisted(market, year, pais))
                        : []
                );

                bool HasAny(IntervalSeries series) => pais.Exists(pai => !series[pai.Interval].IsEmpty);
            }
        }

        return found;
    }

    public static IEnumerable<Problem> OfMonth(PjmFacts market, PjmRules rules, TradingMonth month)
    {
        var (year, pais) = (DeliveryYear.Of(month), market.PaisIn(month));
        if (!market.ResourcesIn(year).Any())
        {
            return
            [
                Problem.Error(
                    $"There are no resources rows for {year}, the Delivery Year of {month}. "
                        + $"They have the columns {PjmDatasets.Resources.NeededColumns}."
                ),
            ];
        }

        var found = Unpriced(market, year)
            .Concat(WithoutClearingPrice(market, rules, year))
            .Concat(EmptyAreas(market, rules, year, PjmTime.Grid.IntervalsOf(month)))
            .Concat(market.Own is null ? WithoutImports(market, pais) : PublishedChecks.Errors(market, rules, year, pais))
            .Concat(WithoutPerformance(market, year, pais))
            .Concat(Unlisted(market, year, pais));
        return rules.Intervals.FollowsHistory && market.AuctionFor(year) is null
            ? found.Prepend(
                Problem.Error(
                    "These rules set the charge rate on the emergencies before the auction, and there is no auctions "
                        + $"row for {year}. It has the columns {PjmDatasets.Auctions.NeededColumns}."
                )
            )
            : found;
    }

    /// <summary>The peak could be in any gap, so each year needs every interval.</summary>
    public static IEnumerable<Problem> OfHistory(PjmFacts market, IEnumerable<DeliveryYear> years) =>
        years
            .Select(year => Gap(market.System, year.Intervals.Intervals, "system", $"interval of {year}", $"intervals of {year}"))
            .OfType<string>()
            .Select(gap => Problem.Error($"The offer cap needs every five minutes of the years before the auction, but {gap}"));

    private static IEnumerable<Problem> Unpriced(PjmFacts market, DeliveryYear year)
    {
        var priced = market.ZonesIn(year).Select(zone => zone.Zone).ToHashSet();
        return market
            .ResourcesIn(year)
            .Where(resource => !priced.Contains(resource.Zone))
            .DistinctBy(resource => resource.Zone)
            .Select(resource => Problem.Error($"zones has no Net CONE for {resource.Zone} in {year}.", resource.Origin, "zone"));
    }

    private static IEnumerable<Problem> WithoutClearingPrice(PjmFacts market, PjmRules rules, DeliveryYear year) =>
        from zone in market.ZonesIn(year)
        where
            rules.StopLoss.IsOnClearingPrice
            && zone.ClearingPrice is null
            && market.ResourcesIn(year).Any(resource => resource.Zone == zone.Zone && resource.Committed.IsPositive)
        select Problem.Error(
            $"these rules set the stop loss on the clearing price, and {zone.Zone} has none for {year}.",
            zone.Origin,
            "clearing_price_per_mw_day"
        );

    /// <summary>One participant has no resources in most areas, so this is asked only of a whole market.</summary>
    private static IEnumerable<Problem> EmptyAreas(PjmFacts market, PjmRules rules, DeliveryYear year, IntervalRange range) =>
        market
            .Emergencies.Where(row =>
                market.Own is null
                && rules.Ratio.EmptyArea == EmptyArea.Refused
                && row.Intervals.Overlaps(range)
                && !market.ResourcesIn(year).Any(row.Covers)
            )
            .Select(row =>
                EmptyEmergency.About(
                    $"{row.Area} at {row.Intervals.Start}",
                    row.Origin,
                    $"{row.Area} holds no resource in {year}, and neither does any zone beneath it.",
                    "area"
                )
            )
            .Grouped();

    private static IEnumerable<Problem> WithoutImports(PjmFacts market, List<Pai> pais)
    {
        // Files with no imports at all are likely to be one owner's.
        var remedy = market.Imports.Count == 0 ? new Remedy.SettleOwn() : null;
        return Gap(market.Imports, pais.Select(pai => pai.Interval), "imports", "PAI", "PAIs") is { } gap
            ? [Problem.Error($"The balancing ratio needs net imports, but {gap} Write 0 where there were none.", remedy: remedy)]
            : [];
    }

    private static IEnumerable<Problem> WithoutPerformance(PjmFacts market, DeliveryYear year, List<Pai> pais) =>
        market
            .ResourcesIn(year)
            .GroupBy(resource => resource.Zone)
            .SelectMany(zone =>
            {
                var due = pais.Where(pai => pai.Covers(zone.First())).Select(pai => pai.Interval).ToArray();
                return from resource in zone
                    let gap = Gap(
                        market.Performance.GetValueOrDefault(resource.Code),
                        due,
                        "performance",
                        $"PAI of {resource.Code}",
                        $"PAIs of {resource.Code}"
                    )
                    where gap is not null
                    select Missing.About(resource.Code, null, gap);
            })
            .Grouped();

    private static IEnumerable<Problem> Unlisted(PjmFacts market, DeliveryYear year, List<Pai> pais) =>
        (
            from code in market
                .Performance.Keys.Except(
                    market.ResourcesIn(year).Select(resource => resource.Code),
                    StringComparer.OrdinalIgnoreCase
                )
                .Order(StringComparer.Ordinal)
            let origin = pais.Select(pai => market.Performance[code].OriginOf(pai.Interval))
                .FirstOrDefault(found => found is not null)
            where origin is not null
            select NotListed.About(code, origin, $"{code} has no resources row for {year}, so its performance is left out.")
        ).Grouped();

    private static string? Gap(
        IntervalSeries? series,
        IEnumerable<TradingInterval> due,
        string dataset,
        string noun,
        string plural
    ) =>
        due.Where(interval => series is null || series[interval].IsEmpty).ToList() switch
        {
            [] => null,
            [var only] => $"{dataset} has no row for 1 {noun}, at {only}.",
            var missing => $"{dataset} has no row for {Cell.Display(missing.Count)} {plural}, the first at {missing[0]} and the "
                + $"last at {missing[^1]}.",
        };
}
