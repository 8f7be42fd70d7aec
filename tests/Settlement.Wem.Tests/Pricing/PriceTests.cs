using Settlement.Cli;
using Settlement.Cli.Output;
using static Settlement.Wem.Amounts.StatementLine;

namespace Settlement.Wem.Tests.Pricing;

/// <summary>Clause 4.29.1. The published figures are those of the final report on RC_2013_20.</summary>
public sealed class PriceTests
{
    // Whole dollars a year at each surplus from -4% to 20%: Tables C.1 and C.2, then the working group's old and new curves.
    public static TheoryData<int, bool, int[]> PublishedCurves { get; } =
        new()
        {
            {
                176800,
                true,
                [
                    194480,
                    194480,
                    187451,
                    180912,
                    174813,
                    169113,
                    163773,
                    158759,
                    154044,
                    149600,
                    145406,
                    141440,
                    137685,
                    134124,
                    130743,
                    127528,
                    124467,
                    121550,
                    118766,
                    116107,
                    113565,
                    111131,
                    108800,
                    106564,
                    104419,
                ]
            },
            {
                164800,
                true,
                [
                    181280,
                    181280,
                    174728,
                    168633,
                    162948,
                    157635,
                    152657,
                    147984,
                    143588,
                    139446,
                    135536,
                    131840,
                    128340,
                    125021,
                    121869,
                    118872,
                    116019,
                    113300,
                    110705,
                    108227,
                    105857,
                    103589,
                    101415,
                    99332,
                    97332,
                ]
            },
            {
                163900,
                false,
                [
                    139315,
                    139315,
                    139315,
                    139315,
                    139315,
                    137936,
                    136583,
                    135257,
                    133957,
                    132681,
                    131429,
                    130201,
                    128995,
                    127812,
                    126650,
                    125509,
                    124388,
                    123288,
                    122206,
                    121143,
                    120099,
                    119073,
                    118064,
                    117071,
                    116096,
                ]
            },
            {
                163900,
                true,
                [
                    180290,
                    180290,
                    173773,
                    167712,
                    162058,
                    156774,
                    151823,
                    147176,
                    142804,
                    138685,
                    134796,
                    131120,
                    127639,
                    124338,
                    121203,
                    118223,
                    115386,
                    112681,
                    110101,
                    107636,
                    105279,
                    103023,
                    100862,
                    98789,
                    96800,
                ]
            },
        };

    public static TheoryData<int, decimal, decimal, decimal, decimal, decimal> PublishedHistory { get; } =
        new()
        {
            { 2010, 173400, 5146, 5258.55m, 144235.38m, 159679.52m },
            { 2011, 164100, 5191, 5493.486m, 131804.58m, 135618.09m },
            { 2012, 238500, 5501, 5995.613m, 186001.04m, 180971.62m },
            { 2013, 240600, 5312, 6086.829m, 178476.69m, 159482.77m },
            { 2014, 163900, 5308, 6040.161m, 122427.87m, 110623.81m },
            { 2015, 157000, 5119, 5683.315m, 120199.31m, 113179.3m },
        };

    [Theory]
    [MemberData(nameof(PublishedCurves))]
    public async Task The_published_curves_are_reproduced_to_the_dollar(int brcp, bool newFormula, int[] prices)
    {
        foreach (var (expected, surplus) in prices.Zip(Enumerable.Range(-4, 25)))
        {
            var price = await Price(newFormula ? Engine.NewRules : Engine.OldRules, 2016, brcp, 100, 100 + surplus);

            Assert.Equal(expected, Math.Round(price.Annual, MidpointRounding.AwayFromZero));
        }
    }

    [Theory]
    [MemberData(nameof(PublishedHistory))]
    public async Task The_published_history_is_reproduced_to_the_cent(
        int year,
        decimal brcp,
        decimal requirement,
        decimal credits,
        decimal paid,
        decimal underNewFormula
    )
    {
        Assert.Equal(paid, Money.Round((await Price(Engine.NewRules, year, brcp, requirement, credits)).Annual).Dollars);
        Assert.Equal(
            underNewFormula,
            Money.Round((await Price(Engine.NewRules, 2016, brcp, requirement, credits)).Annual).Dollars
        );
    }

    // A benchmark of 120,000 and a surplus of 25%.
    [Theory]
    [InlineData("rc-2013-20", 2007, 8_500)] // 0.85 × 120,000 / 12
    [InlineData("rc-2013-20", 2008, 6_800)] // 8,500 / 1.25
    [InlineData("rc-2013-20", 2015, 6_800)]
    [InlineData("rc-2013-20", 2016, 5_365.85)] // 1.1 × 120,000 / (1 + 3.75 × 0.28) / 12
    [InlineData("pre-rc-2013-20", 2007, 8_500)]
    [InlineData("pre-rc-2013-20", 2016, 6_800)]
    public async Task Each_era_has_its_formula(string rules, int year, decimal monthly) =>
        Assert.Equal(monthly, (await Price(Engine.Load(rules), year, 120_000, 4_000, 5_000)).Monthly.Dollars);

    [Theory]
    [InlineData(970.1, 10_995.88)] // 11,000 / (1 + 3.75 × 0.0001)
    [InlineData(970, 11_000)]
    [InlineData(703, 11_000)] // The printed denominator is about zero here, and negative below.
    [InlineData(500, 11_000)]
    public async Task R2_the_ceiling_holds_however_deep_the_shortage(decimal credits, decimal monthly) =>
        Assert.Equal(monthly, (await Price(Engine.NewRules, 2016, 120_000, 1_000, credits)).Monthly.Dollars);

    [Fact]
    public async Task R2_the_annual_price_is_divided_by_twelve_once()
    {
        var month = await new Scenario().Priced(223_200, 3_000, 3_210).Generator("COAL", "ALPHA", 100).Settle();

        // 1.1 × 223,200 / (1 + 3.75 × (0.07 + 0.03)) = 178,560 a year, or 14,880 a month.
        Assert.Equal(1_488_000, month["ALPHA", CreditPayment]);
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R1_the_monthly_price_is_rounded_before_it_is_used()
    {
        var month = await new Scenario().Priced(223_200, 3_000, 3_210, auction: 100_000).Generator("COAL", "ALPHA", 300).Settle();

        // 300 × 8,333.33, where the unrounded price would give 2,500,000.
        Assert.Equal(2_499_999, month["ALPHA", CreditPayment]);
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData("rc-2013-20", 2015, 120_000)]
    [InlineData("rc-2013-20", 2016, 132_000)]
    [InlineData("pre-rc-2013-20", 2016, 132_000)]
    public async Task An_auction_sets_the_price_up_to_its_limit(string rules, int year, decimal limit)
    {
        var atLimit = await Price(Engine.Load(rules), year, 120_000, 4_000, 5_000, limit);
        var beyond = await Assert.ThrowsAsync<RefusedException>(() =>
            Price(Engine.Load(rules), year, 120_000, 4_000, 5_000, limit + 0.01m)
        );

        Assert.Equal(limit / 12, atLimit.Monthly.Dollars);
        Assert.Contains($"above the limit of {Money.Round(limit)}", beyond.Message, StringComparison.Ordinal);
    }

    private static async Task<CapacityPrice> Price(
        Rulebook rules,
        int year,
        decimal brcp,
        decimal requirement,
        decimal credits,
        decimal? auction = null
    )
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        return await session.Send(
            new DeterminePrice(
                new Cycle(new CapacityYear(year), brcp, Megawatts.Of(requirement), Megawatts.Of(credits), auction),
                rules
            )
        );
    }
}
