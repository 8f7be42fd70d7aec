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
        ("net_cone", rule => new RateRule(
            rule.Number("days", 1, 366),
            rule.Choice<NegativeOutput>("negative_output", NegativeOutput.AddsToShortfall)
        ))
    );

    private static readonly RuleSection<StopLossRule> StopLossSection = Yearly<StopLossRule>(
        "stop_loss",
        ("annual", rule => new StopLossRule(rule.Number("years_of_net_cone", 0, 1000)) { SupersededFrom = Superseded(rule) }),
        ("clearing_price", rule => new StopLossRule(rule.Number("multiple", 0, 1000)) { IsOnClearingPrice = true })
    );

    private static readonly RuleSection<RatioRule> RatioSection = Yearly<RatioRule>(
        "balancing_ratio",
        ("supply_over_commitment", rule => new RatioRule(
            rule.Number("ceiling", 0, 10),
            rule.Choice<EmptyArea>("empty_area", EmptyArea.Settled)
        ))
    );

    private static readonly RuleSection<OfferCapRule> OfferCapSection = Yearly<OfferCapRule>(
        "offer_cap",
        ("peak_filled_history", ReadOfferCap)
    );

    public static IReadOnlyList<RuleSection> Sections { get; } =
    [IntervalsSection, RateSection, StopLossSection, RatioSection, OfferCapSection, InvoiceRule.Section];

    /// <param name="year">Null for the rules as they last stand.</param>
    public static PjmRules At(Rulebook rulebook, DeliveryYear? year)
    {
        if (Sections.All(section => section == InvoiceRule.Section || rulebook[section.Name] is null))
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
    /// <param name="years">How many those years are, if they are not the ones that <c>auctions</c> adds up.</param>
    public decimal RateIntervals(decimal priorIntervals, int? years = null) =>
        Intervals.FollowsHistory ? Math.Max(Intervals.Least, priorIntervals / (years ?? OfferCap.PriorYears)) : Intervals.Least;

    public ChargeRate ChargeRate(decimal netCone, decimal intervals, decimal? clearingPrice = null) =>
        new(netCone, intervals, Rate.Days, StopLoss.Years)
        {
            StopLossPrice = StopLoss.IsOnClearingPrice ? clearingPrice : netCone,
        };

    // A rulebook from before prior_years divides the total in auctions by the years of its own history.
    private static OfferCapRule ReadOfferCap(RuleReader rule)
    {
        var years = rule.WholeNumber("years", 1, 20);
        return new OfferCapRule(years, rule.Number("prior_years", 1, 20, otherwise: years)) { SupersededFrom = Superseded(rule) };
    }

    private static decimal Superseded(RuleReader rule) => rule.Number("superseded_from", 2000, DatedRule.Never, DatedRule.Never);

    private static RuleSection<T> Yearly<T>(string name, params (string, Func<RuleReader, T>)[] methods)
        where T : Rule => new(name, methods) { Year = DeliveryYear.Kind };
}

/// <param name="Least">The intervals expected in a year, or their floor if they follow history.</param>
internal sealed record IntervalsRule(decimal Least, bool FollowsHistory) : Rule
{
    /// <summary>Every interval of a common year.</summary>
    public const int Most = 365 * PjmTime.IntervalsPerDay;
}

/// <summary>What output below zero, such as a charging battery's, does to a shortfall.</summary>
internal enum NegativeOutput
{
    AddsToShortfall,
    CountsAsZero,
}

/// <summary>What becomes of an emergency in an area that holds no resource.</summary>
internal enum EmptyArea
{
    Settled,
    Refused,
}

/// <summary>A rule that PJM is known to have replaced. It still applies, with a warning.</summary>
internal abstract record DatedRule : Rule
{
    public const int Never = 9999;

    /// <summary>The calendar year that starts the first Delivery Year under PJM's newer rule.</summary>
    public decimal SupersededFrom { get; init; } = Never;

    public bool IsSupersededIn(DeliveryYear? year) => year?.StartYear >= SupersededFrom;
}

/// <param name="Days">What turns a price for a day into one for a year.</param>
internal sealed record RateRule(decimal Days, NegativeOutput NegativeOutput) : Rule;

/// <param name="Years">The stop loss, in years of Net CONE or of the clearing price.</param>
internal sealed record StopLossRule(decimal Years) : DatedRule
{
    public bool IsOnClearingPrice { get; init; }
}

internal sealed record RatioRule(decimal Ceiling, EmptyArea EmptyArea) : Rule;

/// <param name="Years">The Delivery Years before the auction that the expected ratio is drawn from.</param>
/// <param name="PriorYears">The Delivery Years whose PAIs a row of <c>auctions</c> adds up.</param>
internal sealed record OfferCapRule(int Years, decimal PriorYears) : DatedRule;
