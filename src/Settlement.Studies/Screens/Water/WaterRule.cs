using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Water;

/// <summary>One hour of a plant's day.</summary>
/// <param name="Limit">The most that it could have made.</param>
internal readonly record struct PlantHour(decimal Price, decimal Mw, decimal Limit);

/// <summary>Section 3.3.2: the water allocation efficiency ratio (WAER), against the plant's own recent days.</summary>
internal sealed record WaterRule(int WindowDays, int LeastDays, decimal LowestShare, decimal ShareOfMean) : Rule
{
    public static RuleSection<WaterRule> Section { get; } =
        new(
            "screen_water",
            ("allocation_efficiency", rule => new WaterRule(
                rule.WholeNumber("window_days", 1, ScreenRules.LongestWindowDays),
                rule.WholeNumber("least_days", 1, ScreenRules.LongestWindowDays),
                rule.Number("lowest_share", 0, 1),
                rule.Number("share_of_mean", 0, 1)
            ))
        );

    /// <summary>What the day's energy would earn in the dearest hours.</summary>
    public static decimal IdealRevenue(IReadOnlyList<PlantHour> day)
    {
        var (left, revenue) = (day.Sum(hour => hour.Mw), 0m);
        foreach (var hour in day.OrderByDescending(hour => hour.Price))
        {
            var mw = Math.Min(left, hour.Limit);
            (left, revenue) = (left - mw, revenue + (mw * hour.Price));
        }

        return revenue;
    }

    /// <summary>Actual revenue as a percentage of the ideal, or null if even the ideal earns nothing.</summary>
    public static decimal? Efficiency(IReadOnlyList<PlantHour> day) =>
        IdealRevenue(day) is > 0 and var ideal ? 100 * day.Sum(hour => hour.Mw * hour.Price) / ideal : null;

    /// <summary>The ratio must be both rare and well under the usual.</summary>
    public Comparison[] Limbs(string plant, string timeframe, decimal? efficiency, RollingSample history)
    {
        var (subject, isKnown) = (new Subject(Stage.Conduct, this, plant), history.Count >= LeastDays);
        return
        [
            subject.Below(
                $"{timeframe}_waer_below_percentile",
                efficiency,
                isKnown ? history.Percentile(LowestShare) : null,
                Units.Percent
            ),
            subject.Below(
                $"{timeframe}_waer_below_share_of_mean",
                efficiency,
                isKnown ? ShareOfMean * history.Mean : null,
                Units.Percent
            ),
        ];
    }
}
