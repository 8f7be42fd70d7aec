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

    /// <param name="reclearing">This is null if the hour could not be cleared again.</param>
    public bool Triggers(Finding finding, Timeframe timeframe, Reclearing? reclearing)
    {
        var (owner, name) = (
            new Subject(Stage.PriceImpact, this, finding.Owner.Participant),
            timeframe == Timeframe.Pd ? "predispatch_price_rise" : "price_rise"
        );
        return finding.Any(
            owner.Above(name, reclearing?.Impact, Rise, Units.Price),
            owner.Above(
                $"{name}_share",
                reclearing is { CompetitivePrice: > 0 } ? reclearing.Impact / reclearing.CompetitivePrice : null,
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
