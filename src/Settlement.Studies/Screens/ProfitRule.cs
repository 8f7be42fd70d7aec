using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens;

/// <summary>Sections 3.1.5 and 3.3.4: whether the participant's whole generation portfolio gained.</summary>
internal sealed record ProfitRule(decimal LeastGain) : Rule
{
    public static RuleSection<ProfitRule> Section { get; } = Named("screen_profit");

    public static RuleSection<ProfitRule> WaterSection { get; } = Named("screen_water_profit");

    /// <summary>Gives one hour's profit less what it would have been, or null if something that is needed is missing.</summary>
    /// <param name="competitiveMw">What each generator would have made.</param>
    public static decimal? Gain(
        Finding finding,
        EnergyMarket market,
        int hour,
        Reclearing realTime,
        Func<ResourceRecord, decimal> competitiveMw
    )
    {
        if (!finding.Hours.Hours.Any(during => market.HasSchedules(Timeframe.Rt, during)))
        {
            finding.Lacks(Note.NoSchedules);
            return null;
        }

        decimal? gain = 0;
        foreach (var unit in finding.Owner.Supply.Where(record => record.Resource.IsGenerator))
        {
            var (mw, otherMw, share) = (unit.Scheduled(Timeframe.Rt, hour), competitiveMw(unit), unit.Resource.FixedShare);
            gain += (1 - share) * ((realTime.ActualPrice * mw) - (realTime.CompetitivePrice * otherMw));

            // Costs and contract prices cancel out where output is the same, so they need not be known.
            if (mw != otherMw)
            {
                gain +=
                    (share == 0 ? 0 : Known(share * unit.Resource.FixedPrice * (mw - otherMw), Note.NoFixedPrice))
                    - Known(ExtraCost(market, unit, hour, mw, otherMw), Note.NoCosts);
            }
        }

        return gain;

        decimal? Known(decimal? amount, Note otherwise)
        {
            if (amount is null)
            {
                finding.Lacks(otherwise);
            }

            return amount;
        }
    }

    public void Conclude(Finding finding, decimal? gain)
    {
        finding.Gain = gain;
        finding.ConcludeOnProfit(
            finding.All(new Subject(Stage.Profit, this, finding.Owner.Participant).Above("gain", gain, LeastGain, Units.Dollars))
        );
    }

    // Water is free unless the unit has costs of its own, as fossil plant that is short of fuel does.
    private static decimal? ExtraCost(EnergyMarket market, ResourceRecord unit, int hour, decimal mw, decimal otherMw)
    {
        if (unit is { Resource.Kind: ResourceKind.Hydro, Costs: [] })
        {
            return 0;
        }

        var costs = CostCurve.Of(market, unit, hour);
        return costs?.Total(mw) - costs?.Total(otherMw);
    }

    private static RuleSection<ProfitRule> Named(string name) =>
        new(name, ("portfolio_gain", rule => new ProfitRule(rule.Number("gain", 0, ScreenRules.Highest))));
}
