namespace Settlement.Pjm.Charges;

internal enum ResourceType
{
    Generation,
    Storage,
    DemandResponse,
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
);

/// <param name="Year">Null for every year in which the zone has no row of its own.</param>
internal sealed record ZoneCost(string Zone, DeliveryYear? Year, decimal NetCone, Origin Origin);

/// <param name="PriorIntervals">All the market-wide PAIs of the years before it.</param>
internal sealed record AuctionHistory(DeliveryYear Year, decimal PriorIntervals, Origin Origin);

internal sealed record Emergency(string Area, IntervalRange Intervals, Origin Origin)
{
    /// <summary>The area of a market-wide emergency.</summary>
    public const string WholeMarket = "RTO";

    public bool IsMarketWide { get; } = Area.Equals(WholeMarket, StringComparison.OrdinalIgnoreCase);
}

/// <summary>A Performance Assessment Interval. Its area is all the zones that are in an emergency then.</summary>
internal sealed record Pai(TradingInterval Interval, IReadOnlyList<Emergency> Emergencies)
{
    public bool IsMarketWide { get; } = Emergencies.Any(emergency => emergency.IsMarketWide);

    public string Area =>
        IsMarketWide
            ? Emergency.WholeMarket
            : string.Join(" + ", Emergencies.Select(emergency => emergency.Area).Distinct().Order(StringComparer.Ordinal));

    public bool Covers(Resource resource) => IsMarketWide || IsDeclaredIn(resource.Zone);

    private bool IsDeclaredIn(string zone) => Emergencies.Any(emergency => emergency.Area == zone);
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
    /// <summary>The cost of each zone that has one in a year, in ordinal order of zone.</summary>
    public IEnumerable<ZoneCost> ZonesIn(DeliveryYear? year) =>
        Zones
            .Where(zone => zone.Year is null || zone.Year == year)
            .OrderBy(zone => zone.Zone, StringComparer.Ordinal)
            .ThenBy(zone => zone.Year is null)
            .DistinctBy(zone => zone.Zone);

    public IEnumerable<Resource> ResourcesIn(DeliveryYear year) => Resources.Where(resource => resource.Year == year);

    public AuctionHistory? AuctionFor(DeliveryYear? year) => Auctions.FirstOrDefault(auction => auction.Year == year);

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
