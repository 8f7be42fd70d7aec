namespace Settlement.Pjm.Tests;

/// <summary>Each test makes one mistake in a small emergency, whose charge rate is $1,825 for a MW for an interval.</summary>
public sealed class FindingTests : IDisposable
{
    private readonly SmallEmergency market = new();

    public void Dispose() => market.Dispose();

    [Fact]
    public async Task A_sound_market_gives_none() => Assert.Equal("", (await market.Settle("2022-01")).Succeeded().Errors);

    [Theory]
    [InlineData("performance", ",300,", ",300000,", "gives G2 up to 300,000 MW")]
    [InlineData("performance", ",300,", ",25,", "About $547,500.00 is at stake")]
    [InlineData("performance", "17:00,0,", "17:00,-90,", "gives G1 as little as -90 MW")]
    [InlineData("performance", "17:00,0,,", "17:00,0,,100000", "gives G1 up to 100,000 MW")]
    [InlineData("performance", ",300,", ",0,", "performance adds up to at most 20 MW")]
    [InlineData("performance", ",20,,", ",20,0,", "schedules G3")]
    [InlineData("performance", ",20,,", ",20,,\nG3,2022-01-31 22:00,20,,", "G3 in performance has 1 row outside")]
    [InlineData("imports", ",0", ",5000", "imports gives 5,000 MW")]
    [InlineData("zones", "300", "9000", "gives EAST a Net CONE of $9,000.00")]
    [InlineData("resources", ",100", ",100000", "commits G1 to 100,000 MW")]
    [InlineData("auctions", ",0", ",2.5", "auctions gives 2.5")]
    [InlineData("emergencies", "17:05", "17:05\nRTO,2012-01-31 17:00,2012-01-31 17:05", "a Delivery Year that has no resources")]
    public async Task A_mistake_is_named_once_by_each_command(string dataset, string before, string after, string words)
    {
        market.Edit(dataset, before, after);

        Outcome[] outcomes =
        [
            await market.Settle("2022-01"),
            await Tool.Run("check", market.Input, "--rules", SmallEmergency.Rules),
        ];

        Assert.All(outcomes, outcome =>
            Assert.Single(outcome.Succeeded().Errors.Split('\n'), line => line.Contains(words, StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task Opening_charges_above_the_stop_loss_are_named()
    {
        market.Write("opening-charges", "before_month,resource,charges", "2022-01,G1,99000000");

        Assert.Contains("$99,000,000.00 for G1", (await market.Settle("2022-01")).Succeeded().Errors, StringComparison.Ordinal);
    }
}
