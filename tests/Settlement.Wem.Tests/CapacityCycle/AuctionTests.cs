namespace Settlement.Wem.Tests.CapacityCycle;

/// <summary>Clauses 4.18.2 and 4.29.1(a), on a benchmark price of $100,000.</summary>
public sealed class AuctionTests
{
    private static readonly Origin Line = new(new Source("offers.csv"), 2);

    private static readonly Offer[] Offers =
    [
        Offer("D", 50, 110_000),
        Offer("C", 30, 90_000),
        Offer("B", 30, 90_000),
        Offer("Z", 40, 90_000),
        Offer("E", 100, 0),
    ];

    [Theory]
    [InlineData(100, "E", 0, 0)]
    [InlineData(100.001, "EZ", 90_000, 0)] // Whole offers; at one price, the larger first.
    [InlineData(141, "EZB", 90_000, 0)] // Then by code.
    [InlineData(250, "EZBCD", 110_000, 0)]
    [InlineData(260, "EZBCD", 110_000, 10)]
    public void Whole_offers_are_accepted_cheapest_first_until_the_need_is_met(
        decimal needed,
        string accepted,
        decimal price,
        decimal shortfall
    )
    {
        var auction = Clear(Offers, needed);

        Assert.Equal(
            accepted,
            string.Concat(auction.Offers.Where(ranked => ranked.IsAccepted).Select(ranked => ranked.Offer.Facility))
        );
        Assert.Equal((price, shortfall, 1), (auction.Price, auction.Shortfall.Value, auction.OffersAtLimit));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-5)]
    public void With_nothing_needed_there_is_no_price(decimal needed) => Assert.Null(Clear(Offers, needed).Price);

    [Theory]
    [InlineData(2015, 100_000, null)]
    [InlineData(2015, 100_000.01, "above the limit of $100,000.00")]
    [InlineData(2016, 110_000, null)]
    [InlineData(2016, 110_000.01, "above the limit of $110,000.00")]
    [InlineData(2016, 0, null)]
    [InlineData(2016, -0.01, "below zero")]
    [InlineData(2016, 5.005, "not a multiple of $0.01")]
    public void An_offer_is_in_whole_cents_from_zero_to_the_limit(int year, decimal price, string? fault) =>
        Assert.Matches(
            fault is null ? "^$" : System.Text.RegularExpressions.Regex.Escape(fault) + @".*4\.18\.2\(b\)",
            RuleOf(year).CheckOffer(price, 100_000, Line)?.Cause ?? ""
        );

    [Fact]
    public void The_order_of_the_offers_never_matters_and_no_offer_is_accepted_without_need()
    {
        var random = new Seeded(418);
        for (var i = 0; i < 300; i++)
        {
            var offers = Enumerable
                .Range(0, random.Between(1, 12))
                .Select(n => Offer($"F{n}", random.Between(1, 4) * 25, random.Between(0, 3) * 30_000))
                .ToList();
            var needed = random.Between(1, 700);
            var auction = Clear(offers, needed);
            var accepted = auction.Offers.Where(ranked => ranked.IsAccepted).Select(ranked => ranked.Offer).ToList();

            Assert.Equal(auction.Offers, Clear(offers.OrderBy(_ => random.Between(0, 99)).ToList(), needed).Offers);
            Assert.True(auction.Accepted.Value >= needed || accepted.Count == offers.Count);
            Assert.True(auction.Accepted.Value - accepted[^1].Quantity.Value < needed);
            Assert.Equal(accepted.Max(offer => offer.Price), auction.Price);
            Assert.All(offers.Except(accepted), offer => Assert.True(offer.Price >= auction.Price));
        }
    }

    private static Offer Offer(string facility, decimal mw, decimal price) => new("P", facility, Megawatts.Of(mw), price, Line);

    private static AuctionRule RuleOf(int year) => AuctionRule.Section.At(Engine.NewRules, new CapacityYear(year).FirstMonth);

    private static Auction Clear(IEnumerable<Offer> offers, decimal needed) =>
        new(offers, Megawatts.Of(1_000), Megawatts.Of(1_000 - needed), 100_000, RuleOf(2016));
}
