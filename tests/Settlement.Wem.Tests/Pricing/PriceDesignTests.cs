namespace Settlement.Wem.Tests.Pricing;

/// <summary>
/// The working group's other price designs, and the cost of excess capacity. The published figures are those of the final report.
/// </summary>
public sealed class PriceDesignTests
{
    private const string Curve = "price:\n  - from: 2016/17\n    method: piecewise_linear\n";

    // Tables D.1 to D.3, in millions of dollars.
    [Theory]
    [InlineData(173400, 5146, 5258.55, 5258.55, 2316.0, 9.3, -8.0)] // 2010/11
    [InlineData(164100, 5191, 5493.486, 5493.486, 2103.9, 26.0, -7.0)] // 2011/12
    [InlineData(238500, 5501, 5995.613, 5995.613, 2258.4, 62.5, -7.2)] // 2012/13
    [InlineData(240600, 5312, 6086.829, 6086.829, 2049.7, 105.1, 23.6)] // 2013/14
    [InlineData(163900, 5308, 6040.161, 5862.7, 1893.7, 45.3, -7.5)] // 2014/15
    [InlineData(157000, 5119, 5683.315, 5683.315, 1910.0, 50.0, 7.3)] // 2015/16
    public void The_published_cost_of_excess_is_reproduced(
        decimal brcp,
        decimal requirement,
        decimal priced,
        decimal paid,
        decimal uncontracted,
        decimal old,
        decimal amended
    )
    {
        Assert.InRange(Millions(Engine.OldRules) - old, -0.1m, 0.1m);
        Assert.InRange(Millions(Engine.NewRules) - amended, -0.1m, 0.1m);

        decimal Millions(Rulebook rules) =>
            new ExcessCost(
                CycleOf(2016, brcp, requirement, priced),
                RuleOf(rules, 2016),
                Megawatts.Of(paid),
                Megawatts.Of(paid - uncontracted)
            )
                .OfExcess
                .Dollars / 1_000_000;
    }

    // The projection in which Kwinana C retires, then the later years of the one in which it stays.
    [Theory]
    [InlineData(2013, 240600, 5312, 6086.829, 178477, 159483, 178477)]
    [InlineData(2014, 163900, 5308, 6040.161, 122428, 110624, 122428)]
    [InlineData(2015, 157500, 5378, 5949, 121025, 114686, 121025)]
    [InlineData(2016, 161400, 5569, 5604, 136333, 156276, 142981)]
    [InlineData(2017, 165400, 5728, 5629, 140590, 173659, 162636)]
    [InlineData(2018, 169500, 5859, 5654, 144075, 186450, 186450)]
    [InlineData(2019, 173700, 6007, 5679, 147645, 191070, 191070)]
    [InlineData(2016, 161400, 5569, 5965, 128082, 128731, 128299)]
    [InlineData(2017, 165400, 5728, 5990, 134441, 141695, 139277)]
    [InlineData(2018, 169500, 5859, 6015, 140338, 153793, 153793)]
    [InlineData(2019, 173700, 6007, 6040, 146838, 168626, 168626)]
    public void The_published_projections_are_reproduced_to_the_dollar(
        int year,
        decimal brcp,
        decimal requirement,
        decimal credits,
        decimal old,
        decimal amended,
        decimal transition
    )
    {
        Assert.InRange(Price(Engine.OldRules, year, brcp, requirement, credits) - old, -1, 1);
        Assert.InRange(Price(Engine.NewRules, 2016, brcp, requirement, credits) - amended, -1, 1);
        Assert.InRange(Price(Engine.Load("three-year-transition"), year, brcp, requirement, credits) - transition, -1, 1);
    }

    [Theory]
    [InlineData("gentler-slope", 2016, 115, 113_748)] // Published.
    [InlineData("price-floor", 2016, 115, 114_730)] // 0.7 × 163,900, above the formula's 107,636.
    [InlineData("price-floor", 2016, 110, 121_203)] // The formula's own.
    [InlineData("price-floor", 2015, 150, 92_877)] // Before its date: 0.85 × 163,900 / 1.5.
    public void A_shipped_reform_changes_the_price_from_its_date(string reform, int year, decimal credits, decimal price) =>
        Assert.Equal(price, Math.Round(Price(Engine.Load(reform), year, 163_900, 100, credits)));

    [Theory]
    [InlineData(80, 150_000)]
    [InlineData(95, 150_000)]
    [InlineData(98, 120_000)] // Three fifths of the way from 1.5 to 1.
    [InlineData(100, 100_000)]
    [InlineData(105, 75_000)]
    [InlineData(120, 0)]
    [InlineData(300, 0)]
    public void A_piecewise_curve_joins_its_points_and_is_level_beyond_them(decimal credits, decimal price) =>
        Assert.Equal(
            price,
            Price(
                Engine.Reform(Curve + "    surpluses: [-0.05, 0, 0.2]\n    shares_of_benchmark: [1.5, 1, 0]"),
                2016,
                100_000,
                100,
                credits
            )
        );

    // An explanation shows every layer of the formula, so one that does nothing must not be there.
    [Fact]
    public void A_formula_with_no_blend_or_floor_is_left_as_it_is() =>
        Assert.Equal(new SurplusSlopePrice(1.1m, 3.75m, -0.03m) { Clause = "4.29.1(b)(iii)" }, RuleOf(Engine.NewRules, 2016));

    [Fact]
    public void The_floor_applies_to_any_method_after_the_blend()
    {
        var rules = Engine.Reform(
            Curve
                + "    surpluses: [0]\n    shares_of_benchmark: [0.2]\n    old_parts: 1\n    old_share_of_benchmark: "
                + "1\n    floor: 0.5"
        );

        Assert.Equal(60_000, Price(rules, 2016, 100_000, 100, 100)); // (0.2 + 1) / 2
        Assert.Equal(50_000, Price(rules, 2016, 100_000, 100, 200)); // (0.2 + 0.5) / 2 is below the floor.
    }

    [Theory]
    [InlineData(
        Curve + "    surpluses: [0, 0.1, 0.1]\n    shares_of_benchmark: [1, 1, 1]",
        "line 5: each of surpluses must be above the one before"
    )]
    [InlineData(
        Curve + "    surpluses: [0, 0.1]\n    shares_of_benchmark: [1]",
        "line 6: shares_of_benchmark needs one number for each of the 2"
    )]
    [InlineData("price:\n  - from: 2016/17\n    old_parts: 1", "line 4: old_parts needs old_share_of_benchmark")]
    [InlineData("price:\n  - from: 2016/17\n    new_parts: 0", "line 4: new_parts and old_parts cannot both be 0")]
    public void A_design_that_gives_no_price_is_refused(string sections, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Engine.Reform(sections)).Message, StringComparison.Ordinal);

    private static decimal Price(Rulebook rules, int year, decimal brcp, decimal requirement, decimal credits) =>
        RuleOf(rules, year).AnnualPrice(CycleOf(year, brcp, requirement, credits));

    private static PriceRule RuleOf(Rulebook rules, int year) => PriceRule.Section.At(rules, new CapacityYear(year).FirstMonth);

    private static Cycle CycleOf(int year, decimal brcp, decimal requirement, decimal credits) =>
        new(new CapacityYear(year), brcp, Megawatts.Of(requirement), Megawatts.Of(credits), null);
}
