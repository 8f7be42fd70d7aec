using MediatR;

namespace Settlement.Pjm.OfferCaps;

/// <summary>Each offer's class and competitive price, and whether it is above the default cap.</summary>
internal sealed record ScreenOffers(DetermineOfferCap Cap) : IRequest<ScreenedOffers>;

internal sealed record ScreenedOffers(OfferCap Cap, IReadOnlyList<ScreenedOffer> Offers);

/// <param name="CompetitivePerDay">This, the offer and the cap are in dollars for a MW for a day.</param>
/// <param name="Offered">This is null if no price was given.</param>
internal sealed record ScreenedOffer(
    string Resource,
    string? Zone,
    CompetitiveOffer Competitive,
    Money CompetitivePerDay,
    decimal? Offered,
    Money Cap
)
{
    public bool NeedsReview => (Offered ?? CompetitivePerDay.Dollars) > Cap.Dollars;
}

internal sealed class ScreenOffersHandler(ISender sender) : IRequestHandler<ScreenOffers, ScreenedOffers>
{
    public async Task<ScreenedOffers> Handle(ScreenOffers request, CancellationToken cancellationToken)
    {
        var facts = request.Cap.Rates.Input.Facts;
        if (!facts.Has(PjmDatasets.Offers))
        {
            throw new RefusedException(
                "There are no offers rows. They have the columns resource, net_acr, availability, and perhaps zone and "
                    + "offer_per_mw_day."
            );
        }

        var cap = await sender.Send(request.Cap, cancellationToken);
        var problems = cap.Rates.Warnings;
        var offers = facts[PjmDatasets.Offers].OrderBy(Code, StringComparer.Ordinal).ToList();
        var outlooks = facts[PjmDatasets.Outlooks].ToLookup(Code, StringComparer.OrdinalIgnoreCase);
        foreach (var stray in outlooks.Select(rows => rows.Key).Except(offers.Select(Code), StringComparer.OrdinalIgnoreCase))
        {
            problems.Add(
                outlooks[stray]
                    .First()
                    .Error(
                        "resource",
                        $"{stray} is not in offers.{(problems.IsFull ? "" : Spelling.Suggest(stray, offers.Select(Code)))}"
                    )
            );
        }

        var screened = offers
            .Select(offer => Screen(offer, [.. outlooks[Code(offer)]], cap, problems))
            .OfType<ScreenedOffer>()
            .ToList();
        problems.RefuseOnError();
        return new ScreenedOffers(cap, screened);
    }

    private static string Code(Row row) => row.Text("resource");

    /// <summary>
    /// A single Net CONE serves an offer that names no zone. One that was given without a zone serves every offer.
    /// </summary>
    private static ZoneRate? ZoneOf(string? named, IReadOnlyList<ZoneRate> zones) =>
        zones is [var only] && (named is null || only.Zone is null) ? only : zones.FirstOrDefault(zone => zone.Zone == named);

    private static ScreenedOffer? Screen(Row offer, List<Row> outlooks, OfferCap cap, Problems problems)
    {
        var named = offer["zone"] as string;
        if (ZoneOf(named, cap.Rates.Zones) is not { Rate: var rate } priced)
        {
            var inYear = cap.Rates.Year is { } year ? $" in {year}" : "";
            var cause = named is null
                ? "it is blank, and zones has more than one Net CONE."
                : $"zones has no Net CONE for {named}{inYear}.";
            problems.Add(offer.Error("zone", cause));
            return null;
        }

        if (offer["availability"] is null && outlooks.Count == 0)
        {
            problems.Add(offer.Error("availability", $"it is blank, and {Code(offer)} has no rows in outlooks."));
            return null;
        }

        if (offer["availability"] is not null && outlooks.Count > 0)
        {
            problems.Add(
                offer.Error("availability", $"{Code(offer)} has a mean here and rows in outlooks too. Give one or the other.")
            );
            return null;
        }

        var bonusRate = offer["bonus_rate"] as decimal? ?? rate.PerInterval;
        var competitive = new CompetitiveOffer(
            offer.Get<decimal>("net_acr"),
            outlooks.Count == 0
                ? [new Outlook(cap.Expected, offer.Get<decimal>("availability"), cap.Ratio, bonusRate)]
                : outlooks.ConvertAll(row => new Outlook(
                    1,
                    row.Get<decimal>("availability"),
                    row.Get<decimal>("balancing_ratio"),
                    row["bonus_rate"] as decimal? ?? bonusRate
                ))
        );
        return new ScreenedOffer(
            Code(offer),
            named ?? priced.Zone,
            competitive,
            Money.Round(competitive.Price / rate.Days),
            offer["offer_per_mw_day"] as decimal?,
            cap.Default(rate)
        );
    }
}
