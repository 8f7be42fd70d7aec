namespace Settlement.Pjm.Charges;

internal enum ResourceType
{
    Generation,
    Storage,
    DemandResponse,

    /// <summary>It is settled as generation, and its output is already among the net imports.</summary>
    Import,

    /// <summary>It is settled as demand response.</summary>
    EnergyEfficiency,
}

/// <summary>A resource in one Delivery Year.</summary>
/// <param name="Committed">Its UCAP commitment; zero if it is energy only.</param>
internal sealed record Resource(
    string Code,
    DeliveryYear Year,
    string Zone,
    ResourceType Type,
    Megawatts Committed,
    Origin Origin
)
{
    /// <summary>Its owner. A resource that names none is its own.</summary>
    public string Participant { get; init; } = Code;

    /// <summary>Its zone, and then each zone above it.</summary>
    public IReadOnlyList<string> Areas { get; init; } = [Zone];

    /// <summary>Whether it owes its whole commitment, and not the balancing ratio's share.</summary>
    public bool ReducesDemand => Type is ResourceType.DemandResponse or ResourceType.EnergyEfficiency;
}

/// <param name="Year">Null for every year in which the zone has no row of its own.</param>
internal sealed record ZoneCost(string Zone, DeliveryYear? Year, decimal NetCone, Origin Origin)
{
    public string? Parent { get; init; }

    /// <summary>In dollars for a MW for a day.</summary>
    public decimal? ClearingPrice { get; init; }
}

/// <param name="PriorIntervals">All the market-wide PAIs of the years before it.</param>
internal sealed record AuctionHistory(DeliveryYear Year, decimal PriorIntervals, Origin Origin);

internal sealed record Emergency(string Area, IntervalRange Intervals, Origin Origin)
{
    /// <summary>The area of a market-wide emergency.</summary>
    public const string WholeMarket = "RTO";

    public bool IsMarketWide { get; } = Area.Equals(WholeMarket, StringComparison.OrdinalIgnoreCase);

    /// <summary>An emergency covers its area and every zone beneath it.</summary>
    public bool Covers(Resource resource) => IsMarketWide || resource.Areas.Contains(Area);
}

/// <summary>A Performance Assessment Interval. Its area is all the zones that are in an emergency then.</summary>
internal sealed record Pai(TradingInterval Interval, IReadOnlyList<Emergency> Emergencies)
{
    public bool IsMarketWide { get; } = Emergencies.Any(emergency => emergency.IsMarketWide);

    public string Area =>
        IsMarketWide
            ? Emergency.WholeMarket
            : string.Join(" + ", Emergencies.Select(emergency => emergency.Area).Distinct().Order(StringComparer.Ordinal));

    public bool Covers(Resource resource) => IsMarketWide || IsDeclaredFor(resource);

    /// <summary>
    /// The names under which a resource's ratio may be published: the whole area, and then its declared parts, widest first.
    /// </summary>
    public IEnumerable<string> AreasOf(Resource resource) =>
        resource.Areas.Reverse().Where(zone => Emergencies.Any(emergency => emergency.Area == zone)).Prepend(Area);

    private bool IsDeclaredFor(Resource resource) => Emergencies.Any(emergency => emergency.Covers(resource));
}

/// <summary>
/// The facts of a Capacity Performance market. Each series has the quantities of its dataset, in the order of its columns.
/// </summary>
/// <param name="Resources">In ordinal order of their codes.</param>
/// <param name="Performance">By resource.</param>
internal sealed record PjmFacts(
    IReadOnlyList<ZoneCost> Zones,
    IReadOnlyList<Resource> Resources,
    IReadOnlyList<Emergency> Emergencies,
    IReadOnlyList<AuctionHistory> Auctions,
    IReadOnlyDictionary<string, IntervalSeries> Performance,
    IntervalSeries Imports,
    IntervalSeries System
)
{
    /// <summary>The participant whose own facts these are, or null if they are the whole market's.</summary>
    public string? Own { get; init; }

    /// <summary>What PJM published, by interval. Only a participant's own facts have any.</summary>
    public ILookup<TradingInterval, PublishedRatio> Published { get; init; } =
        Array.Empty<PublishedRatio>().ToLookup(row => row.Interval);

    /// <summary>The published ratio that applies to a resource in a PAI, if there is one.</summary>
    public PublishedRatio? PublishedFor(Resource resource, Pai pai) =>
        pai.AreasOf(resource)
            .SelectMany(area => Published[pai.Interval].Where(row => row.Area.Equals(area, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();

    /// <summary>The rate of each zone that has a Net CONE in a year.</summary>
    public Dictionary<string, ChargeRate> RatesIn(DeliveryYear year, PjmRules rules)
    {
        var intervals = rules.RateIntervals(AuctionFor(year)?.PriorIntervals ?? 0);
        return ZonesIn(year)
            .ToDictionary(zone => zone.Zone, zone => rules.ChargeRate(zone.NetCone, intervals, zone.ClearingPrice));
    }

    /// <summary>The cost of each zone that has one in a year, in ordinal order of zone.</summary>
    public IEnumerable<ZoneCost> ZonesIn(DeliveryYear? year) =>
        Zones
            .Where(zone => zone.Year is null || zone.Year == year)
            .OrderBy(zone => zone.Zone, StringComparer.Ordinal)
            .ThenBy(zone => zone.Year is null)
            .DistinctBy(zone => zone.Zone);

    public IEnumerable<Resource> ResourcesIn(DeliveryYear year) => Resources.Where(resource => resource.Year == year);

    public AuctionHistory? AuctionFor(DeliveryYear? year) => Auctions.FirstOrDefault(auction => auction.Year == year);

    public List<Pai> PaisIn(TradingMonth month) => PaisIn(PjmTime.Grid.IntervalsOf(month));

    /// <summary>In order of time.</summary>
    public List<Pai> PaisIn(IntervalRange range) =>
        [
            .. from emergency in Emergencies
            from interval in emergency.Intervals.Within(range).Intervals
            group emergency by interval into declared
            orderby declared.Key
            select new Pai(declared.Key, [.. declared]),
        ];
}
