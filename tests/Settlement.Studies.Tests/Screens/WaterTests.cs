using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;
using Settlement.Studies.Screens.Water;
using static Settlement.Studies.Tests.Screens.SmallMarket;

namespace Settlement.Studies.Tests.Screens;

public class WaterTests
{
    private const int Midnight = Today * 24;

    private static readonly PlantHour[] Table2 = [new(80, 1, 1), new(100, 0, 1), new(100, 0, 1)];

    [Fact]
    public void Table_2_moves_half_the_water()
    {
        var revised = RevisedSchedule.Of(Table2, [null, null, null], 90, Rules.WaterImpact.ShortfallPenalty);

        Assert.Equal((100, 80), (WaterRule.IdealRevenue(Table2), WaterRule.Efficiency(Table2)));
        Assert.Equal([0.5m, 0.25m, 0.25m], revised.Mw);
        Assert.Equal(
            (true, 90, 0.375m),
            (
                revised.MeetsTarget,
                revised.Mw.Zip(Table2, (mw, hour) => mw * hour.Price).Sum(),
                revised.Mw.Zip(Table2, (mw, hour) => (mw - hour.Mw) * (mw - hour.Mw)).Sum()
            )
        );
    }

    [Fact]
    public void Table_2_with_a_minimum_flow_cannot_reach_its_target()
    {
        var revised = RevisedSchedule.Of(Table2, [(0.7m, 1), null, null], 90, Rules.WaterImpact.ShortfallPenalty);

        Assert.Equal([0.7m, 0.15m, 0.15m], revised.Mw);
        Assert.Equal((false, false), (revised.MeetsTarget, revised.LimitsWidened));
    }

    [Fact]
    public void Limits_that_cannot_hold_the_days_energy_are_widened_to_what_ran()
    {
        var revised = RevisedSchedule.Of(Table2, [(0, 0.2m), (0, 0.2m), (0, 0.2m)], 90, Rules.WaterImpact.ShortfallPenalty);

        Assert.Equal([0.6m, 0.2m, 0.2m], revised.Mw);
        Assert.True(revised.LimitsWidened);
    }

    [Fact]
    public void A_revised_schedule_keeps_its_energy_and_bounds_and_no_small_move_that_earns_as_much_is_nearer()
    {
        for (var seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            var day = Enumerable
                .Range(0, 6)
                .Select(_ => new PlantHour(random.Next(-20, 300), random.Next(seed % 2, 100), 100))
                .ToList();
            var (lowest, usual) = (day.Min(hour => hour.Mw), (WaterRule.Efficiency(day).Value + 100) / 2);

            var revised = RevisedSchedule.Of(day, new (decimal, decimal)?[6], usual, Rules.WaterImpact.ShortfallPenalty);

            Assert.Equal(day.Sum(hour => hour.Mw), revised.Mw.Sum(), 4);
            Assert.All(revised.Mw, mw => Assert.InRange(mw, lowest, 100));
            Assert.Equal(revised.MeetsTarget, Revenue(revised.Mw) > (usual / 100 * WaterRule.IdealRevenue(day)) - 0.001m);
            for (var trial = 0; trial < 500; trial++)
            {
                var (other, from, to, third) = (revised.Mw.ToArray(), random.Next(6), random.Next(6), random.Next(6));
                other[from] -= 0.3m;
                other[to] += 0.2m;
                other[third] += 0.1m;
                Assert.False(
                    other.All(mw => mw >= lowest && mw <= 100)
                        && Revenue(other) >= Revenue(revised.Mw)
                        && Change(other) < Change(revised.Mw) - 0.001m
                );
            }

            decimal Revenue(IEnumerable<decimal> schedule) => schedule.Zip(day, (mw, hour) => mw * hour.Price).Sum();
            decimal Change(IEnumerable<decimal> schedule) =>
                schedule.Zip(day, (mw, hour) => (mw - hour.Mw) * (mw - hour.Mw)).Sum();
        }
    }

    [Fact]
    public void A_day_at_70_is_under_85_percent_of_a_mean_of_90() =>
        Assert.Equal(
            (76.5m, true),
            Rules.Water.Limbs("H", "", 70, FindingChecks.Sample((90, 90))) is [_, var limb]
                ? (limb.Threshold, limb.Triggers)
                : default
        );

    [Fact]
    public void A_history_of_80_82_and_88_days_at_90() =>
        Assert.Equal(
            [88.24m, 76.33m],
            Rules.Water.Limbs("H", "", 70, FindingChecks.Sample((1, 80), (1, 82), (88, 90))).Select(limb => limb.Threshold.Value)
        );

    [Fact]
    public void Hours_are_weighted_by_demand_and_those_with_a_lower_price_net_off()
    {
        Assert.Equal([1.2m, 0.8m], WaterImpactRule.Weights([24_000, 16_000]));
        Assert.Equal((1.2m * 100) - (0.8m * 50), Rules.WaterImpact.Test("P1", [100, -50], [24_000, 16_000]).Value);
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(3, true)]
    [InlineData(2, true)]
    public void Two_hours_at_50_and_two_at_30_total_160(int n, bool triggers)
    {
        var test = (Rules.WaterImpact with { Hours = n }).Test("P1", [50, 50, 30, 30], [1, 1, 1, 1]);

        Assert.Equal((160, triggers), (test.Value, test.Triggers));
    }

    [Fact]
    public void A_total_of_exactly_50_does_not_trigger_although_the_papers_prose_says_so() =>
        Assert.False((Rules.WaterImpact with { Hours = 1 }).Test("P1", [10, 10, 10, 10, 10], [1, 1, 1, 1, 1]).Triggers);

    [Fact]
    public void Water_held_back_from_the_peak_pays_on_the_owners_other_units()
    {
        var finding = HeldBack().Finding("P1", SupplyClass.EnergyLimited);

        // Both units' 100 MWh go back to 17:00, where the price falls from 200 to 80. At 03:00 it stays at 10.
        Assert.Equal(
            (100m * 10 / 200, 85),
            (
                finding.Test("real_time_waer_below_share_of_mean").Value,
                finding.Test("real_time_waer_below_share_of_mean").Threshold
            )
        );
        Assert.Equal(120m * 750 / (((23 * 300) + 750) / 24m), finding.PriceImpact.Value, 10);

        // N and G1 make 600 MW either way. The water earns 10 and not 80, and what it displaced at night had no margin.
        Assert.Equal((Verdict.PresumedExercise, (120 * 600) - (70 * 100)), (finding.Verdict, finding.Gain));
        Assert.Equal(["H1", "H2"], finding.Resources);
    }

    [Fact]
    public void Both_timeframes_must_trigger() =>
        Assert.Equal(
            Verdict.NoConduct,
            HeldBack().Price(200, 300, Midnight + 3, Timeframe.Pd).Finding("P1", SupplyClass.EnergyLimited).Verdict
        );

    [Fact]
    public void Thirty_days_of_history_are_needed() =>
        HeldBack(days: 29).Finding("P1", SupplyClass.EnergyLimited).LacksData(Note.ShortHistory);

    [Theory]
    [InlineData(Timeframe.Rt, Note.NoPrice)]
    [InlineData(Timeframe.Pd, Note.NoPredispatch)]
    internal void And_every_price_of_the_day(Timeframe timeframe, Note note)
    {
        var small = HeldBack();
        small.Market[timeframe, Midnight + 9] = null;

        small.Finding("P1", SupplyClass.EnergyLimited).LacksData(note);
    }

    [Fact]
    public void A_day_without_water_is_not_tested()
    {
        var finding = HeldBack()
            .Schedule("H1", 0, Midnight + 3)
            .Schedule("H2", 0, Midnight + 3)
            .Finding("P1", SupplyClass.EnergyLimited);

        Assert.Equal((Verdict.NoConduct, Note.UntestedDay), (finding.Verdict, finding.Notes.Single()));
    }

    [Fact]
    public void A_plant_with_an_exempt_reason_is_not_tested() =>
        Assert.Equal(Verdict.Exempt, HeldBack(exemptReason: "Run of river").Finding("P1", SupplyClass.EnergyLimited).Verdict);

    /// <summary>A plant of two units has always used its 100 MWh at the 17:00 peak, and today uses them at 03:00.</summary>
    private static SmallMarket HeldBack(int days = 30, string exemptReason = null)
    {
        var unit = Unit("H1", "P1", 60, ResourceKind.Hydro) with { Plant = "H", ExemptReason = exemptReason };
        var small = ThreeUnits(others: [unit, unit with { Id = "H2", MaxMw = 40 }]);
        for (var hour = Midnight - (days * 24); hour < Midnight + 24; hour++)
        {
            small.Offer("N", 10, hour: hour).Offer("G1", 60, hour: hour).Offer("G2", 80, hour: hour).Offer("G3", 200, hour: hour);
            if (hour % 24 == (hour < Midnight ? 17 : 3))
            {
                small.Offer("H1", 1, hour: hour).Offer("H2", 1, hour: hour);
            }

            small.Clear(hour % 24 == 17 ? 750 : 300, hour);
        }

        return small;
    }
}
