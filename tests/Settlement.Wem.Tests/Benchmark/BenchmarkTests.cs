namespace Settlement.Wem.Tests.Benchmark;

/// <summary>Clauses 4.16 and 2.26.</summary>
public sealed class BenchmarkTests
{
    private static readonly BenchmarkRule Rule = BenchmarkRule.Section.At(Engine.NewRules, TradingMonth.Of(2016, 1));

    [Fact]
    public void The_price_is_the_plants_annualised_cost_to_the_nearest_100()
    {
        var estimate = new BenchmarkEstimate(
            new BenchmarkPlant(800_000, 25, 100_000, 6_000_000, 4_000_000, 30_000, 21, 100),
            Rule
        );

        // Capital is (1,100,000 × 100 + 10,000,000) × 1.21^0.5 = 132,000,000, and 0.21 / (1 − 1.21^−15) = 0.22276639.
        Assert.Equal(324_052, Math.Round(estimate.Unrounded));
        Assert.Equal(324_100, estimate.Price.Dollars);
        Assert.Equal(
            new Sensitivity("fixed_om", 30_000, -3_000, 3_000),
            Rounded(estimate.Sensitivities.Single(row => row.Input == "fixed_om"))
        );
        Assert.Equal(24_504, Rounded(estimate.Sensitivities.First()).WhenHigher); // 100,000 × 1.1 × 0.22276639

        static Sensitivity Rounded(Sensitivity row) =>
            row with
            {
                WhenLower = Math.Round(row.WhenLower),
                WhenHigher = Math.Round(row.WhenHigher),
            };
    }

    [Fact]
    public void With_free_capital_the_cost_is_spread_evenly_over_the_plants_life() =>
        Assert.Equal(
            110_000,
            new BenchmarkEstimate(new BenchmarkPlant(1_500_000, 0, 0, 0, 0, 10_000, 0, 100), Rule).Price.Dollars
        );

    [Fact]
    public void The_components_add_up_to_the_formula_as_it_is_written()
    {
        var random = new Seeded(416);
        for (var i = 0; i < 200; i++)
        {
            var plant = new BenchmarkPlant(
                random.Between(1, 2_000_000),
                random.Quantity(0, 40),
                random.Between(0, 400_000),
                random.Between(0, 9_000_000),
                random.Between(0, 9_000_000),
                random.Between(0, 60_000),
                random.Quantity(1, 15),
                random.Quantity(10, 400)
            );
            var wacc = (double)plant.WaccPercent / 100;
            var capital =
                (double)(
                    (((plant.PlantCost * (1 + (plant.MarginPercent / 100))) + plant.ConnectionCost) * plant.Credits)
                    + plant.FuelCost
                    + plant.LandCost
                ) * Math.Sqrt(1 + wacc);

            Assert.Equal(
                (double)plant.FixedOm + (capital * wacc / (1 - Math.Pow(1 + wacc, -15)) / (double)plant.Credits),
                (double)new BenchmarkEstimate(plant, Rule).Unrounded,
                tolerance: 0.0001
            );
        }
    }

    [Theory]
    [InlineData("rc-2013-20", 4, "Maximum Reserve Capacity Price")]
    [InlineData("rc-2013-20", 5, "Benchmark Reserve Capacity Price")]
    [InlineData("pre-rc-2013-20", 5, "Maximum Reserve Capacity Price")]
    public void The_price_is_renamed_on_1_May_2015(string rules, int month, string name) =>
        Assert.Equal(name, BenchmarkRule.Section.At(Engine.Load(rules), TradingMonth.Of(2015, month)).Title);

    [Fact]
    public void Only_these_steps_can_follow_each_other()
    {
        BenchmarkStep?[] states = [null, .. Enum.GetValues<BenchmarkStep>().Cast<BenchmarkStep?>()];
        var allowed =
            from last in states
            from step in Enum.GetValues<BenchmarkStep>()
            where Record.Exception(() => BenchmarkSteps.CheckOrder(new CapacityYear(2016), last, step)) is not RefusedException
            select $"{last}>{step}";

        Assert.Equal(
            [
                ">Draft",
                "Draft>Draft",
                "Draft>Final",
                "Final>Approved",
                "Final>Rejected",
                "Approved>InForce",
                "Rejected>Draft",
                "Rejected>Final",
                "InForce>Draft",
            ],
            allowed
        );
    }
}
