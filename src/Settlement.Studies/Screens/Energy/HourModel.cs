namespace Settlement.Studies.Screens.Energy;

/// <summary>The market's two timeframes in one hour, with no ramping, reserve, losses or network.</summary>
/// <param name="replaced">Offers that stand in for some resources' own.</param>
internal sealed class HourModel(
    EnergyMarket market,
    int hour,
    decimal offerCap,
    IReadOnlyDictionary<ResourceRecord, Block[]>? replaced = null
)
{
    /// <summary>
    /// Imports and exports are fixed an hour ahead, so real time has neither. A bid is a block too: to accept it is to curtail
    /// the bid.
    /// </summary>
    public MeritOrder Stack(Timeframe timeframe)
    {
        var blocks = new List<Block>();
        foreach (var record in TakingPart(timeframe))
        {
            if (replaced?.GetValueOrDefault(record) is { } instead)
            {
                blocks.AddRange(instead);
                continue;
            }

            var offer = record.Offers[hour];
            var limit = record.Resource.IsGenerator ? record.Available(hour) : offer.Mw;
            for (var i = 0; i < offer.Steps.Length; i++)
            {
                blocks.Add(new Block(record.Index, Math.Min(offer.Steps[i].To, limit) - offer.From(i), offer.Steps[i].Price));
            }
        }

        return new MeritOrder(blocks);
    }

    /// <summary>What bids add to demand.</summary>
    public decimal BidMw(Timeframe timeframe) => Bids(timeframe).Sum(bid => bid.Offers[hour].Mw);

    /// <summary>Clears one timeframe. A bid's MW in the result is what it is served.</summary>
    /// <param name="demands">In real time, what is left once net imports are taken off.</param>
    public Clearing Clear(Timeframe timeframe, IEnumerable<decimal> demands)
    {
        var bidMw = BidMw(timeframe);
        var clearing = Stack(timeframe).Clear([.. demands.Select(demand => demand + bidMw)], market.Resources.Count, offerCap);
        foreach (var bid in Bids(timeframe))
        {
            clearing.Mw[bid.Index] = bid.Offers[hour].Mw - clearing.Mw[bid.Index];
        }

        return clearing;
    }

    public decimal NetImports(Clearing predispatch) =>
        market
            .Resources.Where(record => record.Resource.IsTrade)
            .Sum(record => record.Resource.IsBid ? -predispatch.Mw[record.Index] : predispatch.Mw[record.Index]);

    private IEnumerable<ResourceRecord> TakingPart(Timeframe timeframe) =>
        market.Resources.Where(record => timeframe == Timeframe.Pd || !record.Resource.IsTrade);

    private IEnumerable<ResourceRecord> Bids(Timeframe timeframe) => TakingPart(timeframe).Where(record => record.Resource.IsBid);
}
