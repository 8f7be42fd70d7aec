using Settlement.Wem.Market;

namespace Settlement.Application.Questioning;

/// <summary>The ledger's facts at one position, for several what-ifs at once.</summary>
internal static class WhatIfMarkets
{
    /// <summary>A market for each rulebook. One reading serves every rulebook whose windows reach no further back.</summary>
    public static LoadedMarket[] At(
        LedgerPeriods ledger,
        long position,
        IReadOnlyList<Rulebook> rulebooks,
        TradingMonth first,
        TradingMonth last
    )
    {
        var start = first.CapacityYear.FirstMonth;
        var reaches = rulebooks.Select(
            (rulebook, i) =>
                new Reach(
                    i,
                    Earliest(rulebook, rules => rules.MeteringLookBack),
                    Earliest(rulebook, rules => rules.OutageLookBack)
                )
        );
        var markets = new LoadedMarket[rulebooks.Count];
        var read = new List<Reach>();
        foreach (var reach in reaches.OrderBy(reach => reach.Metering).ThenBy(reach => reach.Outages))
        {
            var wider = read.Find(other => other.Outages <= reach.Outages);
            markets[reach.Rulebook] = wider is null
                ? ledger.WhatIf(position, rulebooks[reach.Rulebook], first, last).Input
                : markets[wider.Rulebook];
            read.Add(reach);
        }

        return markets;

        TradingMonth Earliest(Rulebook rulebook, Func<MonthRules, int> lookBack) =>
            start
                .Through(last)
                .Min(month => MonthRange.Of(month.Intervals.ReachingBack(lookBack(MonthRules.At(rulebook, month)))).First);
    }

    private sealed record Reach(int Rulebook, TradingMonth Metering, TradingMonth Outages);
}
