namespace Settlement.Pjm.Input;

/// <summary>The sign and scale of performance and imports, against what was committed.</summary>
internal static class PerformanceChecks
{
    // A resource may commit only part of its plant.
    private const decimal MostShare = 3;

    // Five minutes' MWh are a twelfth of their MW.
    private const decimal LeastShare = 0.1m;
    private const decimal NegativeShare = -0.05m;
    private const decimal LeastMarketShare = 0.2m;

    /// <summary>
    /// Actual or excused MW are over 3 times the commitment, or exceed all commitments for a resource that has none.
    /// </summary>
    private static readonly FindingKind TooLarge = new(
        "performance-too-large",
        Severity.Serious,
        "Check that performance and resources both give MW."
    );

    /// <summary>A resource gives something, but never 10% of its commitment, or all together never give 20%.</summary>
    private static readonly FindingKind TooSmall = new(
        "performance-too-small",
        Severity.Serious,
        "Give average MW, not the MWh of five minutes, GW or a share."
    );

    /// <summary>A resource never gives more than zero, and falls below it by 5% of its commitment.</summary>
    private static readonly FindingKind Sign = new(
        "performance-negative",
        Severity.Serious,
        "Give output, and a reduction in load, as positive."
    );

    /// <summary>A resource passes its commitment, and is scheduled for under 10% of what it gave.</summary>
    private static readonly FindingKind Schedule = new(
        "schedule-too-small",
        Severity.Notice,
        "Leave scheduled_mw blank where there was no schedule."
    );

    /// <summary>Net imports exceed all commitments.</summary>
    private static readonly FindingKind Imports = new(
        "imports-scale",
        Severity.Serious,
        "Give MW, for the area of the emergency only."
    );

    /// <summary>Performance, imports or published ratios are given for intervals that are no PAI.</summary>
    private static readonly FindingKind Unused = new(
        "rows-outside-emergencies",
        Severity.Notice,
        "Check that no emergency is missing or cut short, and that all times are Eastern."
    );

    public static IEnumerable<Suspect> Of(
        PjmFacts market,
        List<Resource> resources,
        List<Pai> pais,
        Dictionary<string, ChargeRate> rates
    )
    {
        var all = Megawatts.Sum(resources.Select(resource => resource.Committed));
        var given = resources
            .GroupBy(resource => resource.Zone)
            .SelectMany(zone =>
            {
                var due = pais.Where(pai => pai.Covers(zone.First())).Select(pai => pai.Interval).ToArray();
                return InParallel.Map([.. zone], resource =>
                    Extremes.Of(resource, market.Performance.GetValueOrDefault(resource.Code), due)
                );
            })
            .OfType<Extremes>()
            .ToList();
        var found = given
            .Select(each =>
                OfResource(each, market.Own is null ? all : Megawatts.Zero, rates.GetValueOrDefault(each.Resource.Zone))
            )
            .OfType<Suspect>()
            .ToList();

        if (market.Own is not null)
        {
            return found;
        }

        // One resource may well give nothing, but a whole area does not.
        var (peak, committed) = (
            Megawatts.Sum(given.Select(each => each.Most)),
            Megawatts.Sum(given.Select(each => each.Resource.Committed))
        );
        if (found.Count == 0 && given.Count > 1 && peak.Value < committed.Value * LeastMarketShare)
        {
            found.Add(
                TooSmall.About(
                    "the market",
                    given[0].Origin,
                    $"performance adds up to at most {peak} in {pais[0].Interval.Month}, against {committed} committed.",
                    "actual_mw"
                )
            );
        }

        if (
            all.IsPositive
            && pais.Find(pai => market.Imports[pai.Interval] is [var net] && Math.Abs(net) > all.Millionths)
                is { Interval: var at }
        )
        {
            found.Add(
                Imports.About(
                    $"{at}",
                    market.Imports.OriginOf(at),
                    $"imports gives {new Megawatts(market.Imports[at][0])} at {at}, "
                        + $"more than the {all} that is committed in all.",
                    "net_imports_mw"
                )
            );
        }

        return found;
    }

    public static IEnumerable<Suspect> OutsideEmergencies(PjmFacts market, TradingMonth month)
    {
        var range = PjmTime.Grid.IntervalsOf(month);
        var years = market.Resources.Select(resource => resource.Year).Distinct().ToList();
        var declared = years.SelectMany(year => market.PaisIn(year.Intervals)).Select(pai => pai.Interval).ToHashSet();

        // A series with no more rows than there are PAIs can have one outside them only by lacking another, which is an error.
        var series = market
            .Performance.OrderBy(each => each.Key, StringComparer.Ordinal)
            .Select(each => (Name: $"{each.Key} in performance", Rows: each.Value))
            .Append((Name: "imports", Rows: market.Imports));
        foreach (
            var (name, rows) in series.Where(each =>
                market.Emergencies.Count > 0
                && years.Count > 0
                && (each.Rows.Count > declared.Count || each.Rows == market.Imports)
            )
        )
        {
            if (
                rows.Intervals.Where(interval => range.Contains(interval) && !declared.Contains(interval)).ToList()
                is [var first, ..] outside
            )
            {
                yield return Unused.About(
                    name,
                    rows.OriginOf(first),
                    $"{name} has {Cell.Count(outside.Count, "row")} outside all emergencies, from {first}. They are not used."
                );
            }
        }

        var published = market
            .Published.Where(rows => range.Contains(rows.Key) && !declared.Contains(rows.Key))
            .SelectMany(rows => rows)
            .ToList();
        if (published.MinBy(row => row.Interval) is { } earliest)
        {
            yield return Unused.About(
                "balancing-ratios",
                earliest.Origin,
                $"balancing-ratios has {Cell.Count(published.Count, "row")} outside all emergencies, "
                    + $"from {earliest.Interval}. They are not used."
            );
        }
    }

    private static Suspect? OfResource(Extremes given, Megawatts allCommitted, ChargeRate? rate)
    {
        var (code, committed) = (given.Resource.Code, given.Resource.Committed);
        var atStake = Math.Min(committed.Value * given.Count * (rate?.PerInterval ?? 0), rate?.StopLoss(committed).Dollars ?? 0);
        var against = committed.IsPositive ? $"its commitment of {committed}" : $"{allCommitted} committed in all";
        var most = committed.IsPositive ? committed.Value * MostShare : allCommitted.Value;
        if (most > 0 && (given.Most.Value > most || given.MostExcused.Value > most))
        {
            var (quantity, column) = given.Most.Value > most ? (given.Most, "actual_mw") : (given.MostExcused, "excused_mw");
            return TooLarge.About(
                code,
                given.Origin,
                $"performance gives {code} up to {quantity}, against {against}.",
                column,
                atStake
            );
        }

        // A battery that has promised nothing is free to charge.
        var mayCharge = given.Resource.Type == ResourceType.Storage && !committed.IsPositive;
        if (!mayCharge && !given.Most.IsPositive && given.Least.Value < committed.Value * NegativeShare)
        {
            return Sign.About(
                code,
                given.Origin,
                $"performance gives {code} as little as {given.Least}, and never more than zero.",
                "actual_mw",
                atStake
            );
        }

        if (given.Most.IsPositive && (given.Most + given.MostExcused).Value < committed.Value * LeastShare)
        {
            return TooSmall.About(
                code,
                given.Origin,
                $"performance gives {code} at most {given.Most}, against {against}.",
                "actual_mw",
                atStake
            );
        }

        return given.Most > committed && given.MostCounted.Value < given.Most.Value * LeastShare
            ? Schedule.About(
                code,
                given.Origin,
                $"performance schedules {code} for at most {given.MostCounted}, so its {given.Most} earn little or no bonus.",
                "scheduled_mw"
            )
            : null;
    }

    /// <summary>The range of what a resource gave in a month's PAIs.</summary>
    /// <param name="Origin">The row with its greatest actual MW.</param>
    private sealed record Extremes(
        Resource Resource,
        int Count,
        Megawatts Least,
        Megawatts Most,
        Megawatts MostCounted,
        Megawatts MostExcused,
        Origin? Origin
    )
    {
        public static Extremes? Of(Resource resource, IntervalSeries? series, TradingInterval[] due)
        {
            var (count, least, most, counted, excused, peak) = (
                0,
                long.MaxValue,
                long.MinValue,
                long.MinValue,
                0L,
                default(TradingInterval)
            );
            foreach (var interval in due)
            {
                if (series is not null && series[interval] is { IsEmpty: false } row)
                {
                    var delivery = Delivery.Of(row);
                    count++;
                    peak = delivery.Actual.Millionths > most ? interval : peak;
                    least = Math.Min(least, delivery.Actual.Millionths);
                    most = Math.Max(most, delivery.Actual.Millionths);
                    counted = Math.Max(counted, delivery.Counted.Millionths);
                    excused = Math.Max(excused, delivery.Excused.Millionths);
                }
            }

            return count == 0
                ? null
                : new Extremes(resource, count, new(least), new(most), new(counted), new(excused), series?.OriginOf(peak));
        }
    }
}
