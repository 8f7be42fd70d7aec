namespace Settlement.Wem.Tests.Refunds;

/// <summary>
/// Clauses 4.26.2D and 4.26.3A. The DSP holds 50 MW, has a Relevant Demand of 70 and a minimum load of 10, and is available from
/// 12:00 to 20:00 for 6 hours a day and 24 a year. A MW of shortfall costs 12 × 14,880 / (2 × 6) = $14,880.
/// </summary>
public sealed class DspTests
{
    private const string Tuesday = "2016-10-04 17:00";

    [Theory]
    [InlineData(50, 20, 0)]
    [InlineData(50, 5, 0)]
    [InlineData(50, 21, 1)]
    [InlineData(30, 60, 20)]
    [InlineData(60, 60, 40)] // Only its 50 MW are owed.
    [InlineData(50, 90, 50)] // Consuming more is no worse than not responding.
    public async Task A_shortfall_is_the_reduction_owed_less_the_reduction_made(
        decimal asked,
        decimal consuming,
        decimal shortfall
    ) => Assert.Equal(shortfall * 14_880, (await Market().Dispatch("DSP", Tuesday, asked, consuming).Settle()).Shortfall("DSP"));

    [Fact]
    public async Task R15_the_refund_is_spread_over_the_hours_of_a_day_unless_a_parameter_says_a_year()
    {
        var market = Market().Dispatch("DSP", Tuesday, asked: 50, consuming: 40);

        var month = await market.Settle();

        // 12 × 14,880 × 20 MW, over 2 × 6 or 2 × 24 intervals.
        Assert.Equal(297_600, month.Shortfall("DSP"));
        Assert.Equal(
            74_400,
            (await market.Settle(Engine.Reform("dsp_shortfall: [{ from: 2016-10-01, hours: per_year }]"))).Shortfall("DSP")
        );
        Assert.Equal(74_400, (await market.Settle(Engine.OldRules)).Shortfall("DSP"));
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData("2016-10-04 11:30", false)]
    [InlineData("2016-10-04 12:00", true)]
    [InlineData("2016-10-04 19:30", true)]
    [InlineData("2016-10-04 20:00", false)]
    [InlineData("2016-10-05 12:00", false)] // The holiday.
    [InlineData("2016-10-08 12:00", false)] // Saturday.
    public async Task It_is_obliged_and_spare_only_inside_its_window(string at, bool inside)
    {
        var month = await Market().Holiday("2016-10-05").Dispatch("DSP", at, asked: 1, consuming: 70).Settle();

        Assert.Equal(inside ? (14_880, 60) : (0, 0), (month.Shortfall("DSP"), month.Spare(at)));
    }

    [Theory]
    [InlineData(6, 12)]
    [InlineData(1.25, 3)]
    public async Task Its_obligation_ends_once_the_hours_of_the_day_are_spent_and_returns_the_next_day(
        decimal hours,
        int intervalsOwed
    )
    {
        var month = await Market(new DspTerms(HoursPerDay: hours))
            .Dispatch("DSP", "2016-10-04 12:00", 1, 70, intervals: 16)
            .Dispatch("DSP", "2016-10-05 12:00", 1, 70)
            .Settle();

        Assert.Equal(intervalsOwed + 1, month.Result.Intervals.Count(row => row.Refunds > 0));
        Assert.Equal(12 * 14_880 / (2 * hours), month.Pool("2016-10-05 12:00"));
    }

    [Theory]
    [InlineData("2016-10-08 08:00", 47, 1, 14_880)]
    [InlineData("2016-10-08 08:00", 48, 1, 0)]
    [InlineData("2016-10-08 08:00", 48, 0, 14_880)] // An instruction for nothing spends nothing.
    [InlineData("2016-09-30 08:00", 48, 1, 14_880)] // Last Capacity Year.
    public async Task Its_obligation_ends_once_the_hours_of_the_Capacity_Year_are_spent(
        string earlier,
        int intervals,
        decimal asked,
        decimal refund
    )
    {
        var month = await new Scenario("2016-11")
            .Dsp("DSP", "GAMMA", 50)
            .Dispatch("DSP", earlier, asked, 20, intervals)
            .Dispatch("DSP", "2016-11-01 12:00", 1, 70)
            .Settle();

        Assert.Equal(refund, month.Shortfall("DSP"));
    }

    [Fact]
    public async Task R4_a_stated_obligation_overrides_the_default_inside_and_outside_the_window()
    {
        var month = await Market()
            .Obligation("DSP", Tuesday, 5)
            .Dispatch("DSP", Tuesday, 50, 70)
            .Obligation("DSP", "2016-10-05 17:00", 0)
            .Dispatch("DSP", "2016-10-05 17:00", 50, 70)
            .Obligation("DSP", "2016-10-08 03:00", 2)
            .Dispatch("DSP", "2016-10-08 03:00", 50, 70)
            .Settle();

        Assert.Equal((5 + 0 + 2) * 14_880, month.Shortfall("DSP"));
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(55, 5)]
    [InlineData(4, 50)]
    public async Task It_has_a_deficit_if_it_could_not_shed_its_credits_even_at_minimum_load(
        decimal relevantDemand,
        decimal deficit
    )
    {
        var month = await Market(new DspTerms(relevantDemand)).Generator("GAS", "BETA", 2_000, runningAt: 1).Settle();

        // At its floor of 1, in 16 intervals of each of 21 Business Days.
        Assert.Equal(deficit * 10 * 16 * 21, month.Deficit("DSP"));
    }

    private static Scenario Market(DspTerms? terms = null) => new Scenario().Dsp("DSP", "GAMMA", 50, terms);
}
