namespace Settlement.Wem.Tests.Pricing;

/// <summary>Clause 4.18.2(b), at 110% of the benchmark price.</summary>
public sealed class AuctionLimitTests
{
    private static readonly Origin Line = new(new Source("prices.csv"), 2);

    // 1.1 × 100,000.09 = 110,000.099
    [Theory]
    [InlineData(0, 110_000.099)]
    [InlineData(0.01, 110_000.09)]
    [InlineData(300, 109_800)]
    public void The_limit_is_the_highest_price_on_a_step(decimal step, decimal limit) =>
        Assert.Equal(limit, new AuctionRule(1.1m, step).PriceLimit(100_000.09m));

    [Fact]
    public void A_fault_names_the_price_and_the_column_that_holds_it()
    {
        var rule = AuctionRule.Section.At(Engine.NewRules, new CapacityYear(2016).FirstMonth);

        Assert.Equal(
            "prices.csv line 2, column price: -$1,000.50 is below zero, the lowest price that clause 4.18.2(b) allows.",
            rule.CheckOffer(-1_000.5m, 100_000, Line)?.ToString()
        );
        Assert.Equal(
            "prices.csv line 2, column auction_price: the auction price of 2016/17, $110,000.10, is above the limit of "
                + "$110,000.09 that clause 4.18.2(b) sets on a benchmark price of $100,000.09.",
            rule.Check(new Cycle(new CapacityYear(2016), 100_000.09m, default, default, 110_000.1m, Line))?.ToString()
        );
    }
}
