namespace Settlement.Studies.Screens.Energy;

/// <summary>One timeframe, cleared as it was offered and again as it might have been.</summary>
/// <param name="DemandBefore">The mean MW that the stack had to meet, bids included.</param>
internal sealed record Reclearing(decimal ActualPrice, Clearing Before, Clearing After, decimal DemandBefore, decimal DemandAfter)
{
    /// <summary>
    /// Only the difference between the two clearings is used, so the model's own error is not charged to the participant.
    /// </summary>
    public decimal Impact => Before.Price - After.Price;

    public decimal CompetitivePrice => ActualPrice - Impact;

    public decimal BaselineError => Math.Abs(Before.Price - ActualPrice);

    /// <summary>The change is rounded, so that the last digit of a pro rata share is not taken for a change.</summary>
    public decimal ExtraMw(ResourceRecord record) => Math.Round(After.Mw[record.Index] - Before.Mw[record.Index], 12);
}

/// <summary>
/// Clears one hour twice, with everything fixed but the conduct in question (section 3.1.4). A timeframe is null where its demand
/// is unknown.
/// </summary>
internal sealed class Simulation
{
    private readonly EnergyMarket market;
    private readonly HourModel actual;
    private readonly HourModel competitive;
    private readonly Lazy<Reclearing?> realTime;

    /// <param name="addedMw">Supply that the second clearing takes off demand in both timeframes.</param>
    public Simulation(
        EnergyMarket market,
        int hour,
        decimal offerCap,
        IReadOnlyDictionary<ResourceRecord, Block[]>? replaced = null,
        decimal addedMw = 0
    )
    {
        (this.market, Hour) = (market, hour);
        (actual, competitive) = (new HourModel(market, hour, offerCap), new HourModel(market, hour, offerCap, replaced));
        Predispatch = Reclear(Timeframe.Pd, 0, addedMw);
        ExtraNetImports = Predispatch is null
            ? 0
            : Math.Round(actual.NetImports(Predispatch.After) - actual.NetImports(Predispatch.Before), 12);
        realTime = new(() => Reclear(Timeframe.Rt, market.NetImports(hour), market.NetImports(hour) + ExtraNetImports + addedMw));
    }

    public int Hour { get; }

    public Reclearing? Predispatch { get; }

    /// <summary>Trade makes up for part of what is withheld, and pre-dispatch says how much.</summary>
    public decimal ExtraNetImports { get; }

    public Reclearing? RealTime => realTime.Value;

    public Reclearing? this[Timeframe timeframe] => timeframe == Timeframe.Pd ? Predispatch : RealTime;

    /// <summary>The actual schedule, moved by as much as the simulation moves it.</summary>
    public decimal CompetitiveMw(ResourceRecord record) =>
        Math.Max(
            0,
            record.Scheduled(Timeframe.Rt, Hour) + ((record.Resource.IsTrade ? Predispatch : RealTime)?.ExtraMw(record) ?? 0)
        );

    public (MeritOrder Before, MeritOrder After) Stacks(Timeframe timeframe) =>
        (actual.Stack(timeframe), competitive.Stack(timeframe));

    private Reclearing? Reclear(Timeframe timeframe, decimal metBefore, decimal metAfter)
    {
        if (market[timeframe, Hour] is not { Demands: { } demands } prices)
        {
            return null;
        }

        var demand = demands.Average() + actual.BidMw(timeframe);
        return new Reclearing(
            prices.Price,
            actual.Clear(timeframe, demands.Select(mw => mw - metBefore)),
            competitive.Clear(timeframe, demands.Select(mw => mw - metAfter)),
            demand - metBefore,
            demand - metAfter
        );
    }
}
