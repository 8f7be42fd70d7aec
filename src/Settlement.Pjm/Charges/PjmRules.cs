namespace Settlement.Pjm.Charges;

/// <summary>The rules of PJM's Capacity Performance for one Delivery Year.</summary>
internal sealed record PjmRules(
    IntervalsRule Intervals,
    RateRule Rate,
    StopLossRule StopLoss,
    RatioRule Ratio,
    OfferCapRule OfferCap
)
{
    public const string Default = "pjm-2018";

    private static readonly RuleSection<IntervalsRule> IntervalsSection = Yearly<IntervalsRule>(
        "assessment_intervals",
        ("fixed", rule => new IntervalsRule(rule.Number("intervals", 1, IntervalsRule.Most), FollowsHistory: false)),
        ("recent_mean", rule => new IntervalsRule(rule.Number("floor", 1, IntervalsRule.Most), FollowsHistory: true))
    );

    private static readonly RuleSection<RateRule> RateSection = Yearly<RateRule>(
        "charge_rate",
        ("net_cone", rule => new RateRule(rule.Number("days", 1, 366)))
    );

    private static readonly RuleSection<StopLossRule> StopLossSection = Yearly<StopLossRule>(
        "stop_loss",
        ("annual", rule => new StopLossRule(rule.Number("years_of_net_cone", 0, 1000)))
    );

    private static readonly RuleSection<RatioRule> RatioSection = Yearly<RatioRule>(
        "balancing_ratio",
        ("supply_over_commitment", rule => new RatioRule(rule.Number("ceiling", 0, 10)))
    );

    private static readonly RuleSection<OfferCapRule> OfferCapSection = Yearly<OfferCapRule>(
        "offer_cap",
        ("peak_filled_history", rule => new OfferCapRule(rule.WholeNumber("years", 1, 20)))
    );

    public static IReadOnlyList<RuleSection> Sections { get; } =
    [IntervalsSection, RateSection, StopLossSection, RatioSection, OfferCapSection];

    /// <param name="year">Null for the rules as they last stand.</param>
    public static PjmRules At(Rulebook rulebook, DeliveryYear? year)
    {
        if (Sections.All(section => rulebook[section.Name] is null))
        {
            throw new RefusedException(
                $"Rulebook {rulebook.Name} is for another market: it has no rules of Capacity Performance. "
                    + $"Give {Default}, or a rulebook that extends it."
            );
        }

        var month = year?.FirstMonth ?? TradingDay.Never.Month;
        return new(
            IntervalsSection.At(rulebook, month),
            RateSection.At(rulebook, month),
            StopLossSection.At(rulebook, month),
            RatioSection.At(rulebook, month),
            OfferCapSection.At(rulebook, month)
        );
    }

    /// <summary>H, the intervals on which the rate is set.</summary>
    /// <param name="priorIntervals">All the market-wide PAIs of the years before the auction.</param>
    public decimal RateIntervals(decimal priorIntervals) =>
        Intervals.FollowsHistory ? Math.Max(Intervals.Least, priorIntervals / OfferCap.Years) : Intervals.Least;

    public ChargeRate ChargeRate(decimal netCone, decimal intervals) => new(netCone, intervals, Rate.Days, StopLoss.Years);

    private static RuleSection<T> Yearly<T>(string name, params (string, Func<RuleReader, T>)[] methods)
        where T : Rule => new(name, methods) { Year = DeliveryYear.Kind };
}

/// <param name="Least">The intervals expected in a year, or their floor if they follow history.</param>
internal sealed record IntervalsRule(decimal Least, bool FollowsHistory) : Rule
{
    /// <summary>Every interval of a common year.</summary>
    public const int Most = 365 * PjmTime.IntervalsPerDay;
}

/// <param name="Days">What turns a price for a day into one for a year.</param>
internal sealed record RateRule(decimal Days) : Rule;

/// <param name="Years">The stop loss, in years of Net CONE.</param>
internal sealed record StopLossRule(decimal Years) : Rule;

internal sealed record RatioRule(decimal Ceiling) : Rule;

/// <param name="Years">The Delivery Years before the auction that the expected ratio and intervals are drawn from.</param>
internal sealed record OfferCapRule(int Years) : Rule;
