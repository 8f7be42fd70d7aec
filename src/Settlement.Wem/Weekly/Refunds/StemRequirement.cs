namespace Settlement.Wem.Weekly.Refunds;

/// <summary>
/// Clauses 4.26.2AA to 4.26.2AH: what a participant's operating dispatchable facilities owe the STEM in a Trading Interval.
/// </summary>
/// <param name="Required"><c>Σ mean of (RCOQ′ − max(0, CAFO′ − CAFO))</c>, in MW.</param>
/// <param name="Refunded">The MW that are refunded under other clauses.</param>
/// <param name="LossFactor">It is null where no facility had a day-ahead obligation.</param>
internal sealed record StemRequirement(decimal Required, decimal Refunded, decimal? LossFactor)
{
    public bool IsOwed { get; } = Rounding.Guarded(Required) > 0;

    /// <summary>One for each interval of the day. Those in which nothing changes are one object.</summary>
    public static StemRequirement[] Of(IEnumerable<FacilityOnDay> owned)
    {
        var facilities = owned.Where(facility => facility.Registration is { IsOperating: true, IsDispatchable: true }).ToList();
        var day = new StemRequirement[WemTime.IntervalsPerDay];
        for (var t = 0; t < day.Length; t++)
        {
            day[t] =
                t > 0 && facilities.TrueForAll(facility => facility.Intervals[t] == facility.Intervals[t - 1])
                    ? day[t - 1]
                    : new(
                        facilities.Sum(facility => facility.Intervals[t].StemRequirement),
                        facilities.Sum(facility => RefundedBy(facility.Intervals[t])),
                        MeanLossFactor(facilities, t)
                    );
        }

        return day;
    }

    /// <summary><c>CAFO + NIS + ESR + Offer + max(0, payable CAPO − CAPO′)</c>.</summary>
    public static decimal RefundedBy(FacilityInterval interval) =>
        interval.Missing + Math.Max(0, interval.PayableCapo - interval.DayAheadCapo);

    /// <summary><c>provided = 2 · (net contract + uncleared offers + cleared bids) / LF</c>.</summary>
    public decimal Provided(StemPosition position) =>
        WemTime.IntervalsPerHour * (position.NetContract + position.UnclearedOffers + position.ClearedBids) / (LossFactor ?? 1);

    /// <summary><c>Short = max(0, required − provided − refunded)</c>. Interpretation W1: it is zero with no position.</summary>
    public decimal Shortfall(StemPosition? position) =>
        IsOwed && position is not null ? Math.Max(0, Required - Provided(position) - Refunded) : 0;

    /// <summary>
    /// 4.26.2AF, interpretation W11: <c>LF</c> is the mean of <c>Σ loss factor · RCOQ′ / Σ RCOQ′</c>, over the Dispatch Intervals
    /// in which <c>Σ RCOQ′ &gt; 0</c>.
    /// </summary>
    private static decimal? MeanLossFactor(List<FacilityOnDay> facilities, int t) =>
        Enumerable
            .Range(0, WeekTime.DispatchIntervalsPerInterval)
            .Average(i =>
            {
                decimal weighted = 0,
                    obligation = 0;
                foreach (var facility in facilities)
                {
                    var own = facility.Intervals[t].Dispatch[i].DayAheadRcoq;
                    weighted += facility.Registration.LossFactor * own;
                    obligation += own;
                }

                return obligation > 0 ? weighted / obligation : (decimal?)null;
            });
}
