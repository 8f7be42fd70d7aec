namespace Settlement.Cli.Tests.Commands;

public class PriceTests
{
    private static readonly string[] Example = ["price", "--year", "2016/17", "--brcp", "223200", "--requirement", "3000"];

    // New: 1.1 × 223,200 / (1 + 3.75 × 0.10). Old: 0.85 × 223,200 × 3,000 / 3,210.
    [Theory]
    [InlineData("rc-2013-20", "178560.00", "14880.00")]
    [InlineData("pre-rc-2013-20", "177308.41", "14775.70")]
    public async Task Json_has_the_annual_and_monthly_price(string rules, string annual, string monthly)
    {
        var price = (await Tool.Run([.. Example, "--credits", "3,210", "--rules", rules, "--format", "json"])).Succeeded().Json;

        Assert.Equal(
            (annual, monthly),
            (price.GetProperty("annual_price").GetRawText(), price.GetProperty("monthly_price").GetRawText())
        );
    }

    [Fact]
    public async Task The_curve_runs_from_four_per_cent_short_to_twenty_over()
    {
        var rows = (await Tool.Run([.. Example, "--curve", "--format", "csv"])).Succeeded().Output.TrimEnd().Split('\n');

        Assert.Equal(26, rows.Length);
        Assert.Equal("-4,2880.000,245520.00,20460.00", rows[1]);
        Assert.Equal("7,3210.000,178560.00,14880.00", rows[12]);
    }

    [Theory]
    [InlineData("--credits 0", "above zero")]
    [InlineData("--credits lots", "\"lots\" is not a number")]
    [InlineData("--credits 3210 --auction-price 245520.01", "above the limit of $245,520.00")]
    [InlineData("--format json", "--credits")]
    public async Task An_impossible_cycle_is_refused(string arguments, string cause) =>
        (await Tool.Run([.. Example, .. arguments.Split(' ')])).Refused(cause);
}
