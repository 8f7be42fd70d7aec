using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens;

/// <summary>
/// Sections 3.1.4 and 3.2.3: how far conduct must raise an hour's price, in dollars or as a share of the competitive price.
/// </summary>
internal sealed record ImpactRule(decimal Rise, decimal RiseShare) : Rule
{
    public static RuleSection<ImpactRule> Section { get; } = Named("screen_price_impact");

    public static RuleSection<ImpactRule> ImportSection { get; } = Named("screen_import_impact");

    /// <param name="stage">Null if it could not be cleared.</param>
    public bool Triggers(Finding finding, MarketRun run, Reclearing? stage)
    {
        var (owner, name) = (
            new Subject(Stage.PriceImpact, this, finding.Owner.Participant),
            run == MarketRun.Pd ? "predispatch_price_rise" : "price_rise"
        );
        return finding.Any(
            owner.Above(name, stage?.Impact, Rise, Units.Price),
            owner.Above(
                $"{name}_share",
                stage is { CompetitivePrice: > 0 } ? stage.Impact / stage.CompetitivePrice : null,
                RiseShare,
                Units.Ratio
            )
        );
    }

    private static RuleSection<ImpactRule> Named(string name) =>
        new(
            name,
            ("rise_or_share", rule => new ImpactRule(
                rule.Number("rise", 0, ScreenRules.Highest),
                rule.Number("rise_share", 0, ScreenRules.Highest)
            ))
        );
}
