using Settlement.Studies.DemandCurves;
using static Settlement.Studies.Tests.DemandCurves.Given;

namespace Settlement.Studies.Tests.DemandCurves;

public sealed class SimulationTests
{
    private static readonly string[] Certain = ["growth_sd=0", "weather_sd=0", "risk_aversion=0.5"];

    [Theory]
    [InlineData(0.85, "450.0000")]
    [InlineData(0.90, "437.0292")]
    [InlineData(0.95, "83.0963")]
    [InlineData(1.00, "14.8797")]
    [InlineData(1.05, "2.5093")]
    public void Scarcity_revenue_climbs_to_its_ceiling(double ratio, string revenue) =>
        AssertShown(revenue, new Turbine(Values()).ScarcityRevenue(ratio));

    [Fact]
    public void The_scarcity_function_can_be_replaced() =>
        Assert.Equal(
            Math.Exp(1 - (2 * 0.1) + (3 * 0.01) + (40 * 0.001)),
            new Turbine(
                Values("scarcity_constant=1", "scarcity_linear=-2", "scarcity_quadratic=3", "scarcity_cubic=40")
            ).ScarcityRevenue(1.1),
            12
        );

    [Fact]
    public void Utility_and_weights_are_those_of_the_base_case()
    {
        var investors = new Investors(Values());
        AssertShown("-1.633333", investors.Utility(-30.5));
        AssertShown("0.700000", investors.Utility(30.5));
        AssertShown("1.000000", investors.Utility(61));
        AssertShown("0.240319", investors.Weights[0]);
        AssertShown("0.050399", investors.Weights[7]);
        AssertShown("0.0819", investors.Entry(investors.Utility(1e6)));
    }

    [Theory]
    [InlineData("0.5")]
    [InlineData("0.5000000000000001")]
    [InlineData("0.7")]
    [InlineData("0.9")]
    public void A_certain_profit_needs_no_adjusting_for_risk(string aversion)
    {
        var investors = new Investors(Values($"risk_aversion={aversion}"));
        Assert.All([-40.0, 0, 25, 90], profit =>
            Assert.Equal(
                profit,
                investors.RiskAdjustedProfit(investors.Weigh([.. Enumerable.Repeat(investors.Utility(profit), 8)])),
                6
            )
        );
        Assert.Equal(Values($"risk_aversion={aversion}")[Parameters.RiskAversion], investors.Utility(30.5), 9);
    }

    [Theory]
    [InlineData(3, "1.009450", "43.3569")]
    [InlineData(4, "1.014042", "45.0743")]
    [InlineData(5, "1.033425", "49.9385")]
    public void Without_risk_a_sloped_curve_settles_at_no_profit(int curve, string ratio, string price)
    {
        var last = Market(curve, Certain).Path(new Draw[110])[^1];
        AssertShown(ratio, last.Bought.Ratio);
        AssertShown(price, last.Bought.Price);
        AssertShown("0.000", last.Profit);
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(2, 1)]
    [InlineData(6, 12)]
    public void It_settles_at_the_same_place_whatever_the_lead_and_memory(int lead, int years) =>
        AssertShown(
            "1.014042",
            Market(4, [.. Certain, $"auction_lead={lead}", $"profit_years={years}"]).Path(new Draw[1000])[^1].Bought.Ratio
        );

    [Fact]
    public void Without_risk_the_vertical_curve_keeps_cycling() =>
        Assert.Equal(
            [0, 124.7312],
            Market(1, Certain).Path(new Draw[110])[^20..].Select(year => Math.Round(year.Bought.Price, 4)).Distinct().Order()
        );

    [Theory]
    [InlineData(1, "1.000000", "0.0000", "58.6500", "0.141276", "1.007362", "49.8922")]
    [InlineData(2, "1.031524", "-10.0017", "48.6343", "0.242330", "1.010152", "46.7025")]
    [InlineData(3, "0.926015", "170.7538", "236.1496", "0.083261", "1.024610", "40.6514")]
    [InlineData(4, "0.995204", "2.7148", "61.4758", "0.045704", "1.022025", "41.7330")]
    [InlineData(5, "1.043512", "-1.4283", "59.4880", "-0.255641", "1.028638", "38.9653")]
    [InlineData(6, "0.995728", "9.7092", "69.5173", "-0.164781", "1.019805", "42.6623")]
    public void The_first_years_follow_from_given_draws(
        int number,
        string actual,
        string profit,
        string consumer,
        string utility,
        string ratio,
        string price
    )
    {
        var year = Market(4).Path([new(0, 0), new(1, -1), new(-1, 2), new(0.5, 0), new(-2, -0.5), new(0, 1)])[number - 1];
        AssertShown(actual, year.ActualRatio);
        AssertShown(profit, year.Profit);
        AssertShown(consumer, year.ConsumerPayment);
        AssertShown(utility, year.WeightedUtility);
        AssertShown(ratio, year.Auctioned.Ratio);
        AssertShown(price, year.Auctioned.Price);
    }

    [Fact]
    public void In_a_same_year_auction_each_unknown_price_is_the_cap_or_the_bid_with_equal_chance()
    {
        // On target under the vertical curve, a higher load gives the cap, and a lower one gives the bid of whoever clears last.
        var market = Market(1, "same_year_auction=true", "existing_bid=20", "new_bid=44");
        var weights = market.Investors.Weights.ToArray();
        double Utility(double price) => market.Investors.Utility((0.93 * price) + Math.Exp(2.7) + 10 - 61);
        double Either(double bid) => (Utility(116 / 0.93) + Utility(bid)) / 2;

        Assert.Equal(
            (weights[0] * Either(44)) + (weights[1..4].Sum() * Either(20)),
            market.Path([new(0, 0)])[0].WeightedUtility,
            12
        );
    }

    [Theory]
    [InlineData(-12, 7.4)]
    [InlineData(0, 12)]
    [InlineData(18.5, 18.85)]
    [InlineData(66, 35.3)]
    [InlineData(250, 99.7)]
    public void The_return_on_equity_is_a_line_through_its_points(double profit, double percent) =>
        Assert.Equal(percent, new Turbine(Values()).ReturnOnEquityPercent(profit), 9);

    [Fact]
    public void Statistics_are_those_of_the_kept_years_pooled()
    {
        string[] settings = ["paths=130", "years_kept=12"];
        var trial = Trials(threads: 2, settings)[0];
        var paths = Draws.Seeded(Values(settings)).Select(draws => Market(1, settings).Path(draws)[10..]).ToList();
        var years = paths.SelectMany(path => path).ToList();
        static double Deviation(List<double> values) =>
            Math.Sqrt((values.Sum(value => value * value) - (values.Sum() * values.Average())) / (values.Count - 1));

        Assert.Equal(years.Average(year => year.Profit), trial[Measure.Profit].Mean, 9);
        Assert.Equal(Deviation(years.ConvertAll(year => year.Profit)), trial[Measure.Profit].Deviation.Value, 9);
        Assert.Equal(
            Deviation(paths.ConvertAll(path => path.Average(year => year.Profit))) / Math.Sqrt(130),
            trial[Measure.Profit].Error.Value,
            9
        );
        Assert.Equal(
            years.Average(year => 100 * 0.93 * 1.15 * (year.Bought.Ratio - 1)),
            trial[Measure.ReserveOverIrmPct].Mean,
            9
        );

        var reserves = years.Select(year => year.ReservePercent).Order().ToList();
        foreach (var percent in new[] { 5, 25, 50, 95 })
        {
            var exact = reserves[(reserves.Count * percent / 100) - 1];
            Assert.Equal(exact, trial.Spreads.Value.Reserve.Percentile(percent), tolerance: 0.00051 * (1 + Math.Abs(exact)));
        }
    }

    [Fact]
    public void The_number_of_threads_changes_no_digit()
    {
        static List<double?> Figures(int threads) =>
            [
                .. Trials(threads, "paths=300", "years_kept=10")
                    .SelectMany(trial =>
                        StudyIndex
                            .All.SelectMany(index => new[] { index.Value(trial), index.Error?.Invoke(trial) })
                            .Append(trial.Spreads.Value.ConsumerPayment.Percentile(95))
                    ),
            ];

        Assert.Equal(Figures(1), Figures(7));
    }

    [Fact]
    public void A_seed_gives_independent_standard_normals_and_more_paths_only_add_to_them()
    {
        var paths = Draws.Seeded(Values("paths=200")).ToList();
        var draws = paths.SelectMany(path => path).ToList();

        // Four standard errors of a mean square of 22,000 draws.
        const double Limit = 0.04;
        Assert.All(
            [
                draws.Average(draw => draw.Growth),
                draws.Average(draw => draw.Weather),
                draws.Average(draw => draw.Growth * draw.Weather),
            ],
            mean => Assert.Equal(0, mean, Limit)
        );
        Assert.All([draws.Average(draw => draw.Growth * draw.Growth), draws.Average(draw => draw.Weather * draw.Weather)], mean =>
            Assert.Equal(1, mean, Limit)
        );
        Assert.Equal(paths[..3], Draws.Seeded(Values("paths=3")));
        Assert.NotEqual(paths[0], Draws.Seeded(Values("seed=2")).First());
    }
}
