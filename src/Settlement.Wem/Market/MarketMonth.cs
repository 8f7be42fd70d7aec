namespace Settlement.Wem.Market;

/// <summary>
/// One Trading Month of a market, with the facilities that take part laid out by interval. No rulebook changes it.
/// </summary>
internal sealed class MarketMonth
{
    public MarketMonth(CapacityMarket market, TradingMonth month)
    {
        Market = market;
        Month = month;
        Days = month.Days;
        Intervals = Days.Intervals;
        BusinessDays = new bool[Days.Count];
        for (var d = 0; d < BusinessDays.Length; d++)
        {
            BusinessDays[d] = market.Calendar.IsBusinessDay(Days.First + d);
        }

        Facilities =
        [
            .. InParallel.Map(market.Facilities, facility => FacilityMonth.IfTakingPart(facility, this)).OfType<FacilityMonth>(),
        ];
    }

    public CapacityMarket Market { get; }

    public TradingMonth Month { get; }

    public DayRange Days { get; }

    public IntervalRange Intervals { get; }

    public bool[] BusinessDays { get; }

    /// <summary>Those that take part on at least one day, in order of code.</summary>
    public IReadOnlyList<FacilityMonth> Facilities { get; }

    /// <summary>Whether every reading that the month's refunds need is there.</summary>
    public bool IsMetered => Facilities.All(facility => facility.Gaps.Count == 0);

    public IEnumerable<Shortfall> Shortfalls(ShortfallKind kind) =>
        Market.Shortfalls.Where(row => row.Kind == kind && row.Intervals.Overlaps(Intervals));

    public IEnumerable<Ircr> Ircrs => Market.Ircrs.Where(row => row.Month == Month);

    public IEnumerable<Allocation> Allocations => Market.Allocations.Where(row => row.Month == Month);

    public IEnumerable<Cost> Costs(CostItem item) => Market.Costs.Where(row => row.Month == Month && row.Item == item);
}
