namespace Settlement.Pjm.Input;

/// <summary>
/// Findings about input that is possible but is probably a mistake. The thresholds are judgement, and change no amount.
/// </summary>
internal static class PjmPlausibility
{
    private const decimal LowestNetCone = 20;
    private const decimal HighestNetCone = 1_500;
    private const decimal LargestResource = 10_000;
    private const int LongestEmergencyInDays = 5;
    private const int FewestResources = 3;

    /// <summary>Net CONE is outside $20 to $1,500.</summary>
    private static readonly FindingKind NetCone = new("net-cone-scale", Severity.Serious, "Give dollars for a MW for a day.");

    /// <summary>A commitment is over 10,000 MW.</summary>
    private static readonly FindingKind Commitment = new("commitment-scale", Severity.Serious, "Give MW, not kW.");

    /// <summary>An emergency lasts over 5 days.</summary>
    private static readonly FindingKind Length = new(
        "emergency-length",
        Severity.Serious,
        "Check the date of its start and end."
    );

    /// <summary>
    /// An emergency is in a Delivery Year that has no resources or, on import or under <c>empty_area: settled</c>, in an area
    /// that has none. One in the years before an auction, or beside <c>system</c> rows, is taken as history.
    /// </summary>
    private static readonly FindingKind NoResources = new(
        "emergency-without-resources",
        Severity.Serious,
        "Check its year and its area, or add the resources."
    );

    /// <summary>With <c>--own</c>, an emergency covers none of the participant's resources.</summary>
    private static readonly FindingKind Elsewhere = new(
        "emergency-elsewhere",
        Severity.Notice,
        "If one of the participant's zones lies within it, give that zone its parent."
    );

    /// <summary>Files that are settled as a whole market have one owner, or fewer than 3 resources.</summary>
    private static readonly FindingKind SmallFleet = new("fleet-too-small", Severity.Serious, "Add the rest of the market.");

    /// <summary><c>prior_intervals</c> is not a whole number.</summary>
    private static readonly FindingKind Prior = new(
        "prior-intervals-not-whole",
        Severity.Serious,
        "Give the count of five-minute intervals in all three years, not hours or a mean."
    );

    /// <summary>Opening charges exceed the stop loss, or are above zero in June.</summary>
    private static readonly FindingKind Opening = new(
        "opening-charges-unlikely",
        Severity.Serious,
        "Check the month, and that it is this Delivery Year's charges in dollars."
    );

    /// <summary>Those that bear on some months, which may lack rows.</summary>
    /// <param name="rulebook">Without one, nothing that needs a rate is said.</param>
    public static IEnumerable<Problem> Of(Facts facts, PjmFacts market, IEnumerable<TradingMonth> months, Rulebook? rulebook) =>
        months.SelectMany(month => OfMonth(facts, market, month, rulebook)).Grouped();

    /// <summary>Those about the zones alone, for files that may have no emergency.</summary>
    public static IEnumerable<Suspect> OfZones(IEnumerable<ZoneCost> zones) =>
        zones
            .Where(zone => zone.NetCone is < LowestNetCone or > HighestNetCone)
            .Select(zone =>
                NetCone.About(
                    zone.Zone,
                    zone.Origin,
                    $"zones gives {zone.Zone} a Net CONE of {Money.Round(zone.NetCone)}, where a few hundred is usual.",
                    "net_cone_per_mw_day"
                )
            );

    /// <summary>Emergencies that no month could settle, but for those that are the history of an auction.</summary>
    public static IEnumerable<Problem> OutsideEveryYear(PjmFacts market)
    {
        var years = market.Resources.Select(resource => resource.Year).Distinct().ToList();

        // An auction is held three years ahead, and looks back on the three whole years before it.
        var meant = years
            .Select(year => year.Intervals)
            .Concat(
                market.Auctions.Select(row => new IntervalRange((row.Year - 7).Intervals.Start, (row.Year - 4).Intervals.Start))
            )
            .ToList();
        return market
            .Emergencies.Where(row => years.Count > 0 && market.System.Count == 0 && !meant.Exists(row.Intervals.Overlaps))
            .Select(row =>
                NoResources.About(
                    $"{row.Area} at {row.Intervals.Start}",
                    row.Origin,
                    $"emergencies has one for {row.Area} at {row.Intervals.Start}, in a Delivery Year that has no resources.",
                    "start"
                )
            )
            .Grouped();
    }

    private static IEnumerable<Suspect> OfMonth(Facts facts, PjmFacts market, TradingMonth month, Rulebook? rulebook)
    {
        var (year, range) = (DeliveryYear.Of(month), PjmTime.Grid.IntervalsOf(month));
        var resources = market.ResourcesIn(year).ToList();
        var emergencies = market.Emergencies.Where(row => row.Intervals.Overlaps(range)).ToList();
        var unused = PerformanceChecks.OutsideEmergencies(market, month);
        if (emergencies.Count == 0)
        {
            return unused;
        }

        var rules = rulebook is null ? null : PjmRules.At(rulebook, year);
        var rates = (rules is null ? [] : market.RatesIn(year, rules))
            .Where(zone => zone.Value.StopLossPrice is not null)
            .ToDictionary();
        var pais = market.PaisIn(range);
        return OfZones(market.ZonesIn(year))
            .Concat(
                rules is null
                    ? []
                    : RuleWarnings.OfStopLoss(rules, year).Concat(RuleWarnings.OfPriorYears(rules, market.AuctionFor(year)))
            )
            .Concat(
                market.Own is null
                    ? OfFleet(year, resources)
                    : PublishedChecks.Doubts(market, year, pais, rates.Values.Max(rate => (decimal?)rate.PerInterval))
            )
            .Concat(OfYear(market, year, resources))
            .Concat(emergencies.Select(row => OfEmergency(row, resources, market.Own)).OfType<Suspect>())
            .Concat(OfOpenings(facts, month, resources, rates))
            .Concat(PerformanceChecks.Of(market, resources, pais, rates))
            .Concat(unused);
    }

    private static IEnumerable<Suspect> OfYear(PjmFacts market, DeliveryYear year, List<Resource> resources)
    {
        foreach (var row in resources.Where(row => row.Committed.Value > LargestResource))
        {
            yield return Commitment.About(
                row.Code,
                row.Origin,
                $"resources commits {row.Code} to {row.Committed}, more than any one plant has.",
                "committed_mw"
            );
        }

        if (market.AuctionFor(year) is { } auction && !decimal.IsInteger(auction.PriorIntervals))
        {
            yield return Prior.About(
                $"{year}",
                auction.Origin,
                $"auctions gives {Cell.Display(auction.PriorIntervals)} intervals for {year}.",
                "prior_intervals"
            );
        }
    }

    /// <summary>
    /// The ratio of a lone owner's fleet falls with its own output, so it is charged little or nothing for failing.
    /// </summary>
    private static IEnumerable<Suspect> OfFleet(DeliveryYear year, List<Resource> resources)
    {
        var isOneOwner = resources.DistinctBy(resource => resource.Participant).Count() == 1;
        if (isOneOwner || resources.Count is > 0 and < FewestResources)
        {
            var cause =
                $"resources has only {Cell.Count(resources.Count, "resource")} in "
                + $"{year}{(isOneOwner ? ", of one participant" : "")}. "
                + "The balancing ratio is worked out from these files alone, so if they are not the whole market, "
                + "every charge and credit is wrong.";
            yield return new Suspect($"{year}", SmallFleet.At(resources[0].Origin, cause, remedy: new Remedy.SettleOwn()));
        }
    }

    private static Suspect? OfEmergency(Emergency row, List<Resource> resources, string? own)
    {
        var name = $"{row.Area} at {row.Intervals.Start}";
        if (row.Intervals.Days.Count > LongestEmergencyInDays)
        {
            return Length.About(
                name,
                row.Origin,
                $"emergencies has one for {name} that lasts {row.Intervals.Days.Count} days.",
                "end"
            );
        }

        if (resources.Count == 0 || resources.Exists(row.Covers))
        {
            return null;
        }

        return own is null
            ? NoResources.About(name, row.Origin, $"emergencies has one for {name}, a zone that has no resources.", "area")
            : Elsewhere.About(name, row.Origin, $"emergencies has one for {name}, where {own} has no resource.", "area");
    }

    private static IEnumerable<Suspect> OfOpenings(
        Facts facts,
        TradingMonth month,
        List<Resource> resources,
        Dictionary<string, ChargeRate> rates
    )
    {
        var opened = PjmMarket.Instance.Caps.CarriedFrom(facts, month).Month;
        return from row in facts[PjmDatasets.OpeningCharges]
            join resource in resources on row.Text("resource") equals resource.Code
            let charges = Money.Round(row.Get<decimal>("charges"))
            where row.Get<TradingMonth>("before_month") == opened
            let most = opened == resource.Year.FirstMonth
                ? Money.Zero
                : rates.GetValueOrDefault(resource.Zone)?.StopLoss(resource.Committed)
            where charges > most
            select Opening.About(
                resource.Code,
                row.Origin,
                $"opening-charges opens {opened} with {charges} for {resource.Code}, "
                    + $"which can have been charged at most {most} by then.",
                "charges"
            );
    }
}
