namespace Settlement.Cli.Tests.Weekly;

/// <summary>The operator's published prices, from the figures that it published with them.</summary>
public sealed class PublishedPriceTests
{
    [Theory]
    [InlineData("2017/18", "164800", "4552", "5193.925", "111752.53", "none")]
    [InlineData("2018/19", "159800", "4620", "4819.033", "138760.39", "none")]
    [InlineData("2019/20", "149800", "4660", "4887.970", "126683.47", "none")]
    [InlineData("2020/21", "153600", "4581", "4965.551", "114134.15", "none")]
    [InlineData("2021/22", "154200", "4482", "4924.847", "78573.33", "114000.00")]
    [InlineData("2022/23", "141900", "4421", "4807.237", "85294.19", "115425.00")]
    [InlineData("2023/24", "151700", "4396", "4726.572", "105949.27", "118599.19")]
    [InlineData("2024/25", "165700", "4526", "4596.425", "194783.54", "150745.81")]
    [InlineData("2025/26", "193400", "5543", "4716.729", "251420.00", "155418.93")]
    [InlineData("2026/27", "230000", "5696", "5952.655", "216091.78", "160392.34")]
    public async Task Each_year_reproduces_to_the_cent(
        string year,
        string brcp,
        string requirement,
        string credits,
        string price,
        string transitional
    )
    {
        var outcome = (await Price(year, brcp, requirement, credits, "--rules", "wem-2023", "--format", "json")).Succeeded();

        Assert.Equal(price, outcome.Json.GetProperty("annual_price").GetRawText());
        Assert.Equal(
            transitional,
            outcome.Json.TryGetProperty("transitional_price", out var found) ? found.GetRawText() : "none"
        );
        Assert.Empty(outcome.Errors);
    }

    [Fact]
    public async Task Up_to_2016_the_old_formula_holds() =>
        // 0.85 x 200,000 x 4,000 / 5,000
        Assert.Contains(
            "136,000.00",
            (await Price("2016/17", "200000", "4000", "5000", "--rules", "wem-2023")).Succeeded().Output
        );

    [Fact]
    public async Task From_2027_the_price_must_be_given() =>
        (await Price("2027/28", "200000", "4000", "5000", "--rules", "wem-2023")).Refused("no price formula for 2027/28");

    [Fact]
    public async Task The_default_rulebook_says_that_it_is_a_proposal_from_2017()
    {
        Assert.Empty((await Price("2016/17", "200000", "4000", "5000")).Succeeded().Errors);
        Assert.Contains("rc-2013-20 is a proposal", (await Price("2017/18", "200000", "4000", "5000")).Succeeded().Errors);
    }

    private static Task<Outcome> Price(string year, string brcp, string requirement, string credits, params string[] more) =>
        Tool.Run(["price", "--year", year, "--brcp", brcp, "--requirement", requirement, "--credits", credits, .. more]);
}
