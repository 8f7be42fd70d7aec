namespace Settlement.Wem.CapacityCycle;

/// <summary>Clause 4.18.2: a Reserve Capacity Price-Quantity Pair.</summary>
/// <param name="Price">Dollars for a MW for a year.</param>
internal sealed record Offer(string Participant, string Facility, Megawatts Quantity, decimal Price, Origin Origin);

/// <param name="Before">The MW of the offers that rank ahead of it.</param>
internal sealed record RankedOffer(Offer Offer, Megawatts Before, bool IsAccepted);

/// <summary>
/// A Reserve Capacity Auction. The report does not print how it clears, so the order and the taking of whole offers are defaults.
/// </summary>
internal sealed class Auction
{
    public Auction(IEnumerable<Offer> offers, Megawatts requirement, Megawatts bilateral, decimal brcp, AuctionRule rule)
    {
        Needed = (requirement - bilateral).AtLeastZero;
        PriceLimit = rule.PriceLimit(brcp);
        var ranked = new List<RankedOffer>();
        var before = Megawatts.Zero;
        foreach (
            var offer in offers
                .OrderBy(offer => offer.Price)
                .ThenByDescending(offer => offer.Quantity)
                .ThenBy(offer => offer.Facility, StringComparer.Ordinal)
        )
        {
            ranked.Add(new RankedOffer(offer, before, IsAccepted: before < Needed));
            before += offer.Quantity;
        }

        Offers = ranked;
    }

    /// <summary>The requirement less the credits traded bilaterally. With none needed, there is no auction.</summary>
    public Megawatts Needed { get; }

    public decimal PriceLimit { get; }

    /// <summary>In order of merit.</summary>
    public IReadOnlyList<RankedOffer> Offers { get; }

    public Megawatts Accepted => Megawatts.Sum(Offers.Where(ranked => ranked.IsAccepted).Select(ranked => ranked.Offer.Quantity));

    public Megawatts Shortfall => (Needed - Accepted).AtLeastZero;

    /// <summary>Clause 4.29.1(a): the dearest accepted offer sets the price. Null if none was accepted.</summary>
    public decimal? Price => Offers.LastOrDefault(ranked => ranked.IsAccepted)?.Offer.Price;

    /// <summary>Clause 2.26.3(d) and (dA): what a review of the benchmark's method examines.</summary>
    public int OffersAtLimit => Offers.Count(ranked => ranked.Offer.Price == PriceLimit);
}
