using Settlement.Pjm.Charges;
using Settlement.Pjm.OfferCaps;

namespace Settlement.Pjm.Tests;

public class RateTests
{
    private static PjmRules InForce => Sample.Rules("pjm-2018");

    private static PjmRules Proposed => Sample.Rules("pjm-imm-2018");

    // The market monitor's table for 2020/21. It prints Net CONE rounded, so the exact one is taken from the stop loss.
    [Theory]
    [InlineData("AECO", 311, 3779, 22672, 170037)]
    [InlineData("AEP", 298, 3625, 21752, 163139)]
    [InlineData("APS", 278, 3384, 20301, 152260)]
    [InlineData("ATSI", 289, 3514, 21082, 158113)]
    [InlineData("BGE", 230, 2798, 16786, 125892)]
    [InlineData("COMED", 324, 3943, 23658, 177434)]
    [InlineData("DAY", 294, 3579, 21473, 161047)]
    [InlineData("DEOK", 294, 3582, 21490, 161173)]
    [InlineData("DOM", 298, 3629, 21773, 163297)]
    [InlineData("DPL", 283, 3437, 20623, 154669)]
    [InlineData("DUQ", 299, 3637, 21823, 163670)]
    [InlineData("EKPC", 309, 3757, 22544, 169079)]
    [InlineData("JCPL", 277, 3369, 20215, 151614)]
    [InlineData("METED", 275, 3344, 20062, 150464)]
    [InlineData("PECO", 282, 3433, 20595, 154466)]
    [InlineData("PENELEC", 202, 2455, 14733, 110496)]
    [InlineData("PEPCO", 269, 3268, 19609, 147064)]
    [InlineData("PPL", 283, 3443, 20660, 154948)]
    [InlineData("PSEG", 311, 3785, 22712, 170344)]
    [InlineData("RECO", 308, 3753, 22517, 168876)]
    [InlineData("RTO", 303, 3682, 22092, 165690)]
    public void The_published_rates_of_each_zone_are_reproduced(
        string zone,
        int netCone,
        int rateOn30Hours,
        int rateOn5Hours,
        int stopLoss
    )
    {
        var exact = stopLoss / 547.5m;
        var (current, proposed) = (
            InForce.ChargeRate(exact, InForce.RateIntervals(0)),
            Proposed.ChargeRate(exact, Proposed.RateIntervals(0))
        );

        Assert.True(Math.Round(exact) == netCone, zone);
        Assert.InRange(current.PerMegawattHour - rateOn30Hours, -1, 1);
        Assert.InRange(proposed.PerMegawattHour - rateOn5Hours, -1, 1);
        Assert.Equal(stopLoss, current.StopLoss(Megawatts.Of(1)).Dollars);
    }

    [Theory]
    [InlineData("pjm-2018", 3000, 360)]
    [InlineData("pjm-imm-2018", 179, 60)]
    [InlineData("pjm-imm-2018", 300, 100)]
    [InlineData("pjm-floor-120", 300, 120)]
    [InlineData("pjm-floor-180", 300, 180)]
    [InlineData("pjm-floor-180", 600, 200)]
    public void H_is_fixed_or_else_the_mean_of_three_years_and_at_least_the_floor(string rulebook, int prior, int intervals) =>
        Assert.Equal(intervals, Sample.Rules(rulebook).RateIntervals(prior));

    [Fact]
    public void With_the_rate_set_on_360_intervals_and_60_expected_the_competitive_level_is_a_sixth_of_the_cap()
    {
        var rate = InForce.ChargeRate(300, 360);

        Assert.Equal(300 * 0.85m, Money.Round(rate.OfferCap(0.85m, 360)).Dollars);
        Assert.Equal(300 * 0.85m / 6, Money.Round(rate.OfferCap(0.85m, 60)).Dollars);
    }

    // Bonuses with no commitment are 60 x 1,825 x 0.9 = 98,550, of which a commitment gives up 60 x 1,825 x 0.85 = 93,075.
    [Theory]
    [InlineData(50_000, true, 93_075)]
    [InlineData(98_550, true, 93_075)]
    [InlineData(98_551, false, 93_076)]
    [InlineData(120_000, false, 114_525)]
    public void The_two_classes_of_offer_meet_where_bonuses_just_cover_the_cost(int netAcr, bool isLow, int price)
    {
        var offer = new CompetitiveOffer(netAcr, [new Outlook(60, 0.9m, 0.85m, 1825)]);

        Assert.Equal((98_550, isLow, price), (offer.EnergyOnlyBonuses, offer.Class == CostClass.LowAcr, offer.Price));
    }

    [Fact]
    public void With_no_emergency_expected_the_offer_is_the_net_avoidable_cost() =>
        Assert.Equal(50_000, new CompetitiveOffer(50_000, [new Outlook(0, 0.9m, 0.85m, 1825)]).Price);

    [Fact]
    public void At_its_competitive_price_a_resource_is_indifferent_to_committing()
    {
        var (random, classes) = (new Seeded(2018), new HashSet<CostClass>());
        for (var i = 0; i < 500; i++)
        {
            var pais = Enumerable
                .Range(0, random.Between(0, 80))
                .Select(_ => new Outlook(1, random.Quantity(0, 1), random.Quantity(0, 1), random.Quantity(0, 4000)))
                .ToList();
            var offer = new CompetitiveOffer(random.Quantity(-10_000, 100_000), pais);
            var energyOnly = pais.Sum(pai => pai.BonusRate * pai.Availability) - offer.NetAcr;
            var committed = offer.Price + pais.Sum(pai => pai.BonusRate * (pai.Availability - pai.Ratio)) - offer.NetAcr;

            // Without a commitment it takes the better of staying in and retiring.
            Assert.Equal(Math.Max(energyOnly, 0), committed);
            classes.Add(offer.Class);
        }

        Assert.Equal(2, classes.Count);
    }
}
