using Settlement.Application.Datasets;
using Settlement.Domain.Market;

namespace Settlement.Application.Input;

/// <summary>A market and what was found wrong while loading it. It may be partial, so that the months' own checks can join the same report.</summary>
/// <param name="IsWhole">Whether every row of a dataset was taken.</param>
internal sealed record LoadedMarket(Facts Facts, CapacityMarket Market, Problems Problems, Func<Dataset, bool> IsWhole)
{
    /// <summary>Facts that have been checked before.</summary>
    public static LoadedMarket Trusted(Facts facts) => new(facts, MarketBuilder.Build(facts), [], _ => true);

    public static LoadedMarket Checked(Facts facts, InputBatch batch)
    {
        var market = MarketBuilder.Build(facts);
        var conflicts = FacilityChecks.Of(market).ToList();
        batch.Problems.AddRange(conflicts);
        if (batch.Problems.ErrorCount == 0)
        {
            batch.Problems.AddRange(Plausibility.Of(market));
        }

        var consistent = !conflicts.Exists(problem => problem.IsError);
        return new LoadedMarket(facts, market, batch.Problems, dataset => batch.IsWhole(dataset) && (consistent || dataset != MarketDatasets.Facilities));
    }
}
