using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Water;

/// <summary>Section 3.3.3: how far a day's allocation must raise prices.</summary>
/// <param name="ShortfallPenalty">What the revised schedule pays for each dollar by which it misses its revenue target.</param>
internal sealed record WaterImpactRule(decimal HourlyRise, decimal Hours, decimal ShortfallPenalty) : Rule
{
    public static RuleSection<WaterImpactRule> Section { get; } =
        new(
            "screen_water_impact",
            ("demand_weighted_day", rule => new WaterImpactRule(
                rule.Number("hourly_rise", 0, ScreenRules.Highest),
                rule.Number("hours", 0, 24),
                rule.Number("shortfall_penalty", 0, 1_000_000_000)
            ))
        );

    /// <summary>Each hour's demand over the day's mean.</summary>
    public static List<decimal> Weights(IReadOnlyList<decimal> demands) =>
        demands.Average() is > 0 and var mean ? [.. demands.Select(demand => demand / mean)] : [.. demands.Select(_ => 1m)];

    /// <summary>An hour in which the price was lowered offsets those in which it was raised.</summary>
    public Comparison Test(string participant, IEnumerable<decimal> impacts, IReadOnlyList<decimal> demands) =>
        new Subject(Stage.PriceImpact, this, participant).Above(
            "weighted_daily_price_rise",
            impacts.Zip(Weights(demands), (impact, weight) => impact * weight).Sum(),
            Hours * HourlyRise,
            Units.Price
        );
}
