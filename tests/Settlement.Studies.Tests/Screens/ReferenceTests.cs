using Settlement.Studies.Screens;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;
using Settlement.Studies.Screens.Generation;
using static Settlement.Studies.Tests.Screens.SmallMarket;

namespace Settlement.Studies.Tests.Screens;

public class ReferenceTests
{
    [Theory]
    [InlineData(true, 84.5, 134)]
    [InlineData(false, 77, 104)]
    public void Costs_follow_the_heat_rate_curve(bool needsStart, decimal averageAt200, decimal maxAverage)
    {
        var costs = new CostCurve(new CostFacts(FirstDate, 200, 6, 0.002m, 1, 3, 6000, 4), FuelPrice: 10, needsStart);

        Assert.Equal((15_400, 71, averageAt200), (costs.Running(200), costs.Marginal(200), costs.AverageIncremental(200)));
        Assert.Equal(
            maxAverage,
            new ReferenceLevels(costs, Rules.Reference.Laminations(new Resource("G", "P", ResourceKind.Thermal, 50, 400)), _ =>
                null
            ).MaxAverageCost
        );
    }

    [Fact]
    public void The_papers_gas_unit_has_36_laminations_above_its_minimum_and_fuel_of_75()
    {
        var laminations = Rules.Reference.Laminations(new Resource("G", "P", ResourceKind.Thermal, 50, 410));

        Assert.Equal(
            (1 + 36, new Lamination(0, 50), new Lamination(400, 410)),
            (laminations.Count, laminations[0], laminations[^1])
        );
        Assert.Equal(
            75,
            new CostCurve(new CostFacts(FirstDate, 0, 7.5m, 0, 1, 0, 0, 0), FuelPrice: 10, NeedsStart: false).Marginal(320)
        );
        Assert.Equal(new Lamination(10, 14), Rules.Reference.Laminations(Unit("G", "P", 14))[^1]);
    }

    [Fact]
    public void The_papers_four_blocks_of_40_MW_offer_160_and_a_lamination_takes_the_dearest_that_it_overlaps()
    {
        // The paper prices only the first two.
        var offer = new Offer([OfferStep.Of(40, 50), OfferStep.Of(80, 60), OfferStep.Of(120, 70), OfferStep.Of(160, 80)]);

        Assert.Equal((160, 50, 60), (offer.Mw, offer.PriceAt(40), offer.PriceAt(45)));
    }

    [Fact]
    public void Ten_offers_each_of_70_80_and_120_with_fuel_at_11_against_10()
    {
        var accepted = FindingChecks.Sample((10, 70), (10, 80), (10, 120));

        var reference = Rules.Reference.Of(accepted, Rules.Reference.FuelFactor(11, 10), marginalCost: 1);

        Assert.Equal(
            (80, 87.2m, 21.9718m, 131.1435m),
            (accepted.Median, reference.Price, Math.Round(accepted.Deviation, 4), Math.Round(reference.Threshold, 4))
        );
        Assert.Equal(
            new ReferencePrice(61, 66, IsCostBased: true),
            Rules.Reference.Of(FindingChecks.Sample((29, 70)), 1, marginalCost: 61)
        );
    }

    [Fact]
    public void Only_accepted_offers_of_the_same_period_in_the_90_days_before_today_count()
    {
        var small = new SmallMarket(Unit("G", "P1", 10) with { Fuel = "GAS" }).Costs("G", 20).Offer("G", 500).Clear(5);
        small.Market.FuelPrices["GAS"] = new() { [FirstDate] = 10, [FirstDate.PlusDays(Today)] = 11 };
        void Add(int day, int clock, decimal price, decimal mw = 10) =>
            small.Offer("G", price, hour: (day * 24) + clock).Schedule("G", mw, (day * 24) + clock);

        // Days 2 to 4 are Tuesday to Thursday, and day 2 is the 90th before today.
        foreach (var clock in Enumerable.Range(7, 10))
        {
            Add(2, clock, 70);
            Add(3, clock, 80);
            Add(4, clock + 6, 120);
        }

        Add(1, 12, 999);
        Add(5, 6, 999);
        Add(5, 23, 999);
        Add(6, 12, 999);
        Add(9, 12, 999, mw: 9.9m);
        Add(Today, 12, 999);

        Assert.Equal(
            (131.1435m, 87.2m),
            (
                Math.Round(small.Finding().Test("offer_above_reference_threshold").Threshold.Value, 4),
                small.Finding().CompetitivePrice
            )
        );
    }

    [Theory]
    [InlineData("reference", 30)]
    [InlineData("higher_of_reference_and_cost", 40)]
    public void The_replacement_never_falls_and_can_be_held_to_marginal_cost(string choice, decimal competitive)
    {
        // It offered 50 when 10 MW ran and 10 when all 20 did, so the lower lamination has a reference of 30 and the upper one of
        // 10.
        var small = new SmallMarket(Unit("G", "P1", 20)).Costs("G", 40).Offer("G", 500).Clear(15);
        foreach (
            var hour in Enumerable
                .Range(0, Now - 17)
                .Where(hour => Rules.Reference.IsPeak(small.Market.Timeline.Start(hour)))
                .TakeLast(30)
        )
        {
            small.Offer("G", 10, hour: hour).Schedule("G", 20, hour);
            small.Offer("G", 50, hour: hour - (7 * 24)).Schedule("G", 10, hour - (7 * 24));
        }

        small.Rulebook = Reform($"screen_offers:\n  - from: 2023-01-01\n    replace_with: {choice}\n");

        Assert.Equal(competitive, small.Finding().CompetitivePrice);
    }

    [Fact]
    public void A_unit_that_burns_a_fuel_with_no_price_yet_has_no_costs()
    {
        var small = new SmallMarket(Unit("G", "P1") with { Fuel = "GAS" }).Offer("G", 500).Clear(50);
        small["G"].Costs.Add(new CostFacts(FirstDate, 0, 7, 0, 1, 0, 0, 0));
        small.Market.FuelPrices["GAS"] = new() { [FirstDate.PlusDays(Today + 1)] = 10 };

        small.Finding().LacksData(Note.NoCosts);
    }

    [Fact]
    public void A_rolled_sample_equals_one_gathered_afresh_however_it_is_moved()
    {
        var random = new Random(1);
        var days = Enumerable
            .Range(0, 300)
            .Select(_ => Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(-500, 2000) / 100m).ToList())
            .ToList();
        var rolled = new RollingSample(20, day => days[day]);
        for (
            int step = 0, day = 2;
            step < 500;
            step++, day = Math.Clamp(day + (random.Next(10) == 0 ? random.Next(-40, 40) : random.Next(3)), 2, 300)
        )
        {
            var values = days[Math.Max(0, day - 20)..day].SelectMany(observed => observed).Order().ToList();
            var mean = values.Average();

            Assert.Equal(
                (values.Count, mean, (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2),
                (rolled.Before(day).Count, rolled.Mean, rolled.Median)
            );
            Assert.Equal(
                Math.Sqrt(values.Sum(value => Math.Pow((double)(value - mean), 2)) / (values.Count - 1)),
                (double)rolled.Deviation,
                1e-9
            );
        }
    }
}
