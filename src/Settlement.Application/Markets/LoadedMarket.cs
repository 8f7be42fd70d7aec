using Settlement.Wem.Input;
using Settlement.Wem.Market;

namespace Settlement.Application.Markets;

/// <summary>
/// A market and what was found wrong while loading it. It may be partial, so that the months' own checks can join the same
/// report.
/// </summary>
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
        var partial = WemDatasets
            .All.Where(dataset => !batch.IsWhole(dataset) || (!consistent && dataset == WemDatasets.Facilities))
            .ToHashSet();
        return new LoadedMarket(facts, market, batch.Problems, WholeBut(partial));
    }

    // A method of its own, so that the market does not keep the files that it was read from in memory.
    private static Func<Dataset, bool> WholeBut(HashSet<Dataset> partial) => dataset => !partial.Contains(dataset);
}
