namespace Settlement.Pjm.Input;

/// <summary>Findings about a rulebook that is used where it is known not to fit.</summary>
internal static class RuleWarnings
{
    // A row of auctions adds up this many years, whatever the rulebook says.
    private const int YearsInAuctions = 3;

    /// <summary>PJM has replaced the stop loss for the Delivery Year that is settled.</summary>
    private static readonly FindingKind OldStopLoss = new(
        "stop-loss-superseded",
        Severity.Serious,
        "To state the newer rule, give a rulebook whose stop_loss has the method clearing_price."
    );

    /// <summary>PJM has replaced the offer cap for the Delivery Year or auction that is asked about.</summary>
    private static readonly FindingKind OldOfferCap = new(
        "offer-cap-superseded",
        Severity.Serious,
        "Take the result as what the older rule would give."
    );

    /// <summary>The rulebook divides <c>prior_intervals</c> by another number than 3.</summary>
    private static readonly FindingKind PriorYears = new(
        "prior-years-not-three",
        Severity.Serious,
        "Add prior_years: 3 to the rulebook's offer_cap, unless the total is for those years."
    );

    public static IEnumerable<Suspect> OfStopLoss(PjmRules rules, DeliveryYear? year) =>
        rules.StopLoss.IsSupersededIn(year)
            ?
            [
                OldStopLoss.About(
                    $"{year}",
                    null,
                    $"PJM changed its stop loss from {First(rules.StopLoss)}, and this rulebook applies the older one to {year}."
                ),
            ]
            : [];

    /// <param name="auction">An auction is for a Delivery Year that starts in a later calendar year.</param>
    public static IEnumerable<Problem> OfOfferCap(PjmRules rules, DeliveryYear? year, TradingDay? auction) =>
        rules.OfferCap.IsSupersededIn(year)
        || (auction is { } day && rules.OfferCap.IsSupersededIn(new DeliveryYear(day.Month.Year + 1)))
            ?
            [
                OldOfferCap.At(
                    null,
                    $"PJM changed its offer cap in {Cell.Text(rules.OfferCap.SupersededFrom - 1)}, "
                        + "and this rulebook has the older one."
                ),
            ]
            : [];

    public static IEnumerable<Suspect> OfPriorYears(PjmRules rules, AuctionHistory? auction) =>
        auction is not null
        && rules.RateIntervals(auction.PriorIntervals) != rules.RateIntervals(auction.PriorIntervals, YearsInAuctions)
            ?
            [
                PriorYears.About(
                    $"{auction.Year}",
                    auction.Origin,
                    "auctions gives a total of three years, "
                        + $"and this rulebook divides it by {Cell.Display(rules.OfferCap.PriorYears)}.",
                    "prior_intervals"
                ),
            ]
            : [];

    private static DeliveryYear First(DatedRule rule) => new((int)rule.SupersededFrom);
}
