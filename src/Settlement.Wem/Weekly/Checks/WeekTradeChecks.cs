using NodaTime;

namespace Settlement.Wem.Weekly.Checks;

/// <summary>
/// A week's prices, costs, allocations, STEM positions and opening refunds, against the market that they belong to.
/// </summary>
internal static class WeekTradeChecks
{
    private const decimal MostCostShare = 0.5m;
    private const decimal LeastAllocatedShare = 0.001m;
    private const decimal MostStemShare = 1.5m;
    private const decimal LeastStemShare = 0.02m;
    private const int DaysInYear = 365;

    // A market smaller than the first can well have no outage or trade at all, and one smaller than the second none in a week.
    private const int FewestFacilities = 3;
    private const int FewestForEveryWeek = 20;

    /// <summary>
    /// A participant's median position is over 1.5 times its plant's capacity, or is not zero and is under 2% of its credits.
    /// </summary>
    private static readonly FindingKind StemScale = new(
        "stem-scale",
        Severity.Serious,
        "Give the MWh of the half hour, with what was sold as positive."
    );

    /// <summary>The storage window opens before noon.</summary>
    private static readonly FindingKind WindowTime = new(
        "storage-window-time",
        Severity.Serious,
        "Give it on the 24-hour clock, in market time."
    );

    public static IEnumerable<Suspect> Of(WeekData data, CapacityMarket plant, CheckedDays scope) =>
        Prices(data, scope)
            .OfType<Suspect>()
            .Concat(
                data.Costs.Where(rows => scope.Days.Contains(rows.Key))
                    .SelectMany(rows => rows)
                    .SelectMany(row => Cost(plant, row, scope))
            )
            .Concat(Allocations(data, scope))
            .Concat(
                data.Stem.OrderBy(each => each.Key, StringComparer.Ordinal)
                    .SelectMany(each => Stem(data, each.Key, each.Value, scope))
            )
            .Concat(Windows(data, scope));

    /// <summary>Rows that a week would normally have, and lacks.</summary>
    public static IEnumerable<Suspect> OfCoverage(WeekData data, TradingPeriod week, Func<Dataset, bool> isGiven)
    {
        var count = data.Facilities.Count(facility => facility.TakingPartOn(week.Days.Last) is not null);
        var intervals = WeekTime.DispatchGrid.IntervalsOf(week.Days);
        var outages = data.Components.Values.Select(component => component.Outages).Where(rows => rows.Rows.Count > 0).ToList();
        if (
            isGiven(WeekDatasets.Outages)
            && count >= (outages.Count == 0 ? FewestFacilities : FewestForEveryWeek)
            && !outages.Exists(rows => rows.Overlapping(intervals).Count > 0)
        )
        {
            yield return CoverageChecks.NoOutages.About(
                $"{week}",
                null,
                $"component-outages has no rows for the week of {week}, so no plant refunds for an outage."
            );
        }

        if (
            isGiven(WeekDatasets.Allocations)
            && count >= FewestFacilities
            && !data.Allocations.Any(row => row.Days.Overlaps(week.Days))
        )
        {
            yield return CoverageChecks.Empty.About(
                $"credit-allocations for {week}",
                null,
                $"credit-allocations has no rows for the week of {week}, so the operator buys every credit."
            );
        }
    }

    /// <param name="opened">The days in which the weeks that the rows open must lie.</param>
    public static IEnumerable<Suspect> OfOpenings(WeekInput input, DayRange opened, Rulebook rulebook)
    {
        var weeks = input
            .Facts[WeekDatasets.OpeningRefunds]
            .Where(row => row.Get<decimal>("refunds") > 0)
            .GroupBy(row => row.Get<TradingDay>("before_week"));
        foreach (var rows in weeks.Where(rows => opened.Contains(rows.Key)))
        {
            var year = rows.Key.Month.CapacityYear;
            var caps =
                input.Data.Common.CycleOf(year) is { } cycle
                && input.Facts.Has(WeekDatasets.Components)
                && input.Facts.Has(WeekDatasets.Registrations)
                && !WeekChecks.ForYear(input, year, rulebook).Any(problem => problem.IsError)
                    ? new YearCaps(
                        input.Data,
                        new YearPrices(CapacityPrice.Of(cycle, rulebook), TransitionalRule.Section.At(rulebook, year.FirstMonth))
                    )
                    : null;
            foreach (var row in rows)
            {
                var (id, scope, refunds) = (row.Text("id"), row.Get<CapScope>("scope"), Money.Round(row.Get<decimal>("refunds")));
                var cause = $"opening-refunds opens {rows.Key} with {refunds} against the {Keyword.Of(scope)} cap of {id}";
                if (caps?.Of(new CapId(scope, id)) is { } limit && refunds > limit)
                {
                    yield return BalanceChecks.AboveCap.About(id, row.Origin, $"{cause}, which is only {limit}.", "refunds");
                }
                else if (rows.Key == year.Days.First)
                {
                    yield return BalanceChecks.AtStart.About(
                        id,
                        row.Origin,
                        $"{cause}, but that is the first day of {year}.",
                        "before_week"
                    );
                }
            }
        }
    }

    private static IEnumerable<Suspect?> Prices(WeekData data, CheckedDays scope)
    {
        foreach (var cycle in data.Common.Cycles.Where(cycle => cycle.Year.Days.Overlaps(scope.Days)))
        {
            foreach (var (price, column) in new[] { (cycle.Price, "price"), (cycle.TransitionalPrice, "transitional_price") })
            {
                yield return price is null
                    ? null
                    : CycleChecks.OfGivenPrice($"{cycle.Year} in cycles", price.Value, cycle, cycle.Origin, column);
            }

            foreach (var row in data.Facilities.SelectMany(facility => facility.Registrations))
            {
                if (
                    row is { Basis: PriceBasis.Fixed, FixedPrice: { } price }
                    && row.Days.Within(scope.Days).Overlaps(cycle.Year.Days)
                )
                {
                    yield return CycleChecks.OfGivenPrice(
                        $"{row.Facility} in registrations",
                        price,
                        cycle,
                        row.Origin,
                        "fixed_price"
                    );
                }
            }
        }
    }

    private static IEnumerable<Suspect> Cost(CapacityMarket plant, DailyCost row, CheckedDays scope)
    {
        var (name, amount) = ($"{Keyword.Of(row.Item)} for {row.Day}", row.Amount.Size.Dollars);
        var cause = $"daily-costs gives {row.Amount} as {name}{(row.Participant is null ? "" : $" and {row.Participant}")}";
        var payments = plant.CreditsIn(DayRange.Of(row.Day)) * scope.AnnualPrice(row.Day) / DaysInYear;
        if (payments > 0 && amount > payments * MostCostShare)
        {
            yield return TradeChecks.Scale.About(
                name,
                row.Origin,
                $"{cause}, out of scale with the day's capacity payments of about {Money.Round(payments)}.",
                "amount",
                amount
            );
        }

        if (row.Amount < Money.Zero)
        {
            yield return TradeChecks.Sign.About(name, row.Origin, $"{cause}, which is negative.", "amount", 2 * amount);
        }

        if (row.Item != CostItem.SupplementaryPayment && row.Participant is not null)
        {
            yield return TradeChecks.Ignored.About(
                name,
                row.Origin,
                $"{cause}. The participant is not used: every retailer shares the amount.",
                "participant",
                amount
            );
        }
    }

    private static IEnumerable<Suspect> Allocations(WeekData data, CheckedDays scope) =>
        from row in data.Allocations
        where row.Credits.IsPositive && row.Days.Overlaps(scope.Days)
        join facility in data.Facilities on row.Facility equals facility.Code
        let credits = facility.CreditsOn(row.Days.Within(scope.Days).First)
        where row.Credits.Value <= credits.Value * LeastAllocatedShare
        select TradeChecks.Tiny.About(
            $"{row.Facility} to {row.Buyer}",
            row.Origin,
            $"credit-allocations has only {row.Credits} from {row.Facility} to {row.Buyer}, of its {credits} of credits.",
            "credits_mw"
        );

    /// <summary>
    /// What a participant provides is about what its plant could give, so most positions far from that are a mistake.
    /// </summary>
    private static IEnumerable<Suspect> Stem(WeekData data, string participant, IntervalSeries series, CheckedDays scope)
    {
        var intervals = scope.Days.IsOpenEnded ? series.Intervals : scope.Days.Intervals.Intervals;
        var positions = (
            from interval in intervals
            let position = data.PositionOf(participant, interval)
            where position is not null
            select (
                At: interval,
                Power: WemTime.IntervalsPerHour * (position.NetContract + position.UnclearedOffers + position.ClearedBids)
            )
        ).ToList();
        if (positions.Count == 0)
        {
            yield break;
        }

        var (at, usual) = positions.OrderBy(each => each.Power).ElementAt(positions.Count / 2);
        var owned = data
            .Facilities.Where(facility =>
                facility.TakingPartOn(at.Day) is { IsDispatchable: true, IsOperating: true } row && row.Participant == participant
            )
            .ToList();
        var most = owned.Sum(facility => ComponentChecks.MostOutput(facility, at.Day).Value);
        var obliged = owned
            .SelectMany(facility => facility.ComponentsOn(at.Day))
            .Where(row => row.Technology == Technology.NonIntermittent)
            .Sum(row => row.Credits.Value);
        if (most > 0 && (usual > most * MostStemShare || (usual != 0 && usual < obliged * LeastStemShare)))
        {
            yield return StemScale.About(
                participant,
                series.OriginOf(at),
                $"stem has {participant} usually provide about {Megawatts.Of(usual)}, "
                    + $"against {Megawatts.Sum(owned.Select(facility => facility.CreditsOn(at.Day)))} of dispatchable credits."
            );
        }
    }

    private static IEnumerable<Suspect> Windows(WeekData data, CheckedDays scope) =>
        from row in data.Windows
        where row.From <= scope.Days.Last && (row.From >= scope.Days.First || row == data.WindowOn(scope.Days.First))
        where row.Opens.MinuteOfDay < NodaConstants.MinutesPerDay / 2
        select WindowTime.About(
            $"{row.From}",
            row.Origin,
            $"storage-windows opens at {row.Opens} from {row.From}, far from the evening peak.",
            "first_interval"
        );
}
