namespace Settlement.Pjm.OfferCaps;

/// <summary>An interval that counts towards the expected ratio.</summary>
/// <param name="IsPai">This is false for a peak of load that stands in for a PAI.</param>
internal sealed record HistoryInterval(
    DeliveryYear Year,
    TradingInterval Interval,
    bool IsPai,
    Megawatts Load,
    BalancingRatio Ratio,
    Origin? Origin
);

/// <summary>The Delivery Years before an auction, from which the intervals and the balancing ratio to expect are drawn.</summary>
internal sealed class RatioHistory(PjmFacts market, PjmRules rules, DeliveryYear last)
{
    private const int Load = 0;
    private const int Output = 1;
    private const int NetImports = 2;
    private const int DemandBonus = 3;
    private const int Committed = 4;

    public IReadOnlyList<DeliveryYear> Years { get; } =
    [.. Enumerable.Range(0, rules.OfferCap.Years).Reverse().Select(back => last - back)];

    public int MarketWidePais => Years.Sum(year => market.PaisIn(year.Intervals).Count(pai => pai.IsMarketWide));

    /// <summary>The years are pooled, so one with more PAIs weighs more.</summary>
    public static decimal MeanRatio(IReadOnlyList<HistoryInterval> used) =>
        used.Sum(interval => interval.Ratio.Value) / used.Count;

    /// <summary>
    /// Each year's market-wide PAIs, filled up to H with its highest loads outside any PAI, the earlier first on a tie.
    /// Every interval of the years must have its row.
    /// </summary>
    public List<HistoryInterval> Used(decimal intervals) =>
        [.. Years.SelectMany(year => Used(year, (int)Math.Ceiling(intervals)))];

    private IEnumerable<HistoryInterval> Used(DeliveryYear year, int wanted)
    {
        var pais = market.PaisIn(year.Intervals);
        var actual = pais.Where(pai => pai.IsMarketWide).Select(pai => pai.Interval).ToList();
        var inEmergency = pais.Select(pai => pai.Interval).ToHashSet();
        var peaks = year
            .Intervals.Intervals.Where(interval => !inEmergency.Contains(interval))
            .OrderByDescending(interval => market.System[interval][Load])
            .Take(wanted - actual.Count);
        return actual.Concat(peaks).Order().Select(interval => At(year, interval, inEmergency.Contains(interval)));
    }

    private HistoryInterval At(DeliveryYear year, TradingInterval interval, bool isPai)
    {
        var row = market.System[interval];
        var ratio = new BalancingRatio(
            new(row[Output]),
            new(row[NetImports]),
            new(row[DemandBonus]),
            new(row[Committed]),
            rules.Ratio
        );
        return new HistoryInterval(year, interval, isPai, new Megawatts(row[Load]), ratio, market.System.OriginOf(interval));
    }
}
