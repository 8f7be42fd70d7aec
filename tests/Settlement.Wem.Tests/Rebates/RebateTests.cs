using System.Globalization;
using static Settlement.Wem.Amounts.StatementLine;

namespace Settlement.Wem.Tests.Rebates;

/// <summary>
/// Clauses 4.26.4, 4.26.6 and 4.26.7. BROKEN never runs, and each of its outages puts 6 × 10 × 100 = $6,000 in the pool.
/// </summary>
public sealed class RebateTests
{
    private const string Tuesday = "2016-10-04 09:00";

    [Fact]
    public async Task The_pool_is_shared_by_credits_less_outages_of_every_kind()
    {
        var month = await Market()
            .Generator("COAL", "BETA", 300, runningAt: 1)
            .Generator("GAS", "BETA", 100, runningAt: 100)
            .Generator("IDLE", "GAMMA", 100)
            .Wind("WIND", "GAMMA", 50, 50)
            .Outage("COAL", Tuesday, 100, kind: OutageKind.Planned)
            .Settle();

        Assert.Equal(
            (4_000, 2_000, 0, 0),
            (month.Rebate("COAL"), month.Rebate("GAS"), month.Rebate("IDLE"), month.Rebate("WIND"))
        );
        Assert.Equal(6_000, month["BETA", CapacityRebate]);
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, 6_000)]
    [InlineData(1_439, 6_000)]
    [InlineData(1_440, 0)]
    public async Task Output_or_a_passed_test_counts_for_1440_intervals_including_its_own(int intervalsEarlier, decimal rebate)
    {
        foreach (var now in new[] { "2016-10-01 08:00", "2016-11-01 07:30" })
        {
            var then = Dates
                .At(now)
                .AddMinutes(-30 * intervalsEarlier)
                .ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

            Assert.Equal(
                rebate,
                (await Market(now).Generator("PEAK", "BETA", 100).Meter("PEAK", then, 0.000002m).Settle()).Rebate("PEAK")
            );
            Assert.Equal(
                rebate,
                (await Market(now).Generator("PEAK", "BETA", 100).PassedTest("PEAK", then).Settle()).Rebate("PEAK")
            );
        }
    }

    [Fact]
    public async Task R8_a_DSP_ran_only_if_it_was_instructed_and_went_below_its_Relevant_Demand()
    {
        const string Saturday = "2016-10-01 12:00";

        var month = await Market()
            .Dsp("OBEYED", "BETA", 50)
            .Dispatch("OBEYED", Saturday, 50, consuming: 69)
            .Dsp("IGNORED", "GAMMA", 50)
            .Dispatch("IGNORED", Saturday, 50, consuming: 70)
            .Dsp("UNASKED", "GAMMA", 50)
            .Meter("UNASKED", Saturday, 10)
            .Dsp("TESTED", "GAMMA", 50)
            .PassedTest("TESTED", Saturday)
            .Settle();

        Assert.Equal((6_000, 0), (month.Rebate("OBEYED"), month["GAMMA", CapacityRebate]));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R8_output_counts_on_any_registered_day_whatever_the_status_and_on_no_other()
    {
        var month = await Market()
            .Generator("TRIAL", "BETA", 100, status: FacilityStatus.Commissioning)
            .Change("TRIAL", "2016-10-01", row => row with { Status = FacilityStatus.Operating })
            .Generator("LATE", "GAMMA", 100, from: "2016-10-01")
            .Generator("DRAWING", "GAMMA", 100, runningAt: -1)
            .Meter("TRIAL", "2016-09-30 12:00", 50)
            .Meter("LATE", "2016-09-30 12:00", 50)
            .Settle();

        Assert.Equal((6_000, 0), (month.Rebate("TRIAL"), month["GAMMA", CapacityRebate]));
    }

    [Fact]
    public async Task R5_a_DSP_is_weighted_by_its_load_above_the_minimum_at_any_hour_and_never_below_zero()
    {
        var month = await Market()
            .Generator("GAS", "BETA", 140, runningAt: 140)
            .Dsp("BUSY", "GAMMA", 50)
            .Dispatch("BUSY", "2016-10-01 12:00", 50, 20)
            .Dsp("SHUT", "GAMMA", 50)
            .Dispatch("SHUT", "2016-10-01 12:00", 50, 20)
            .Meter("SHUT", Tuesday, 4)
            .Settle();

        // At 09:00, before the window opens, the weights are 140, 70 - 10, and nothing for 4 - 10.
        Assert.Equal((4_200, 1_800, 0), (month.Rebate("GAS"), month.Rebate("BUSY"), month.Rebate("SHUT")));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R11_a_pool_that_nobody_is_eligible_for_stays_with_the_operator()
    {
        var month = await Market().Settle();

        Assert.Equal(
            (6_000, -6_000, -6_000),
            (month.Refund("ALPHA"), month.Totals.UndistributedRefunds.Dollars, month.Totals.SettlementAmounts.Dollars)
        );
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R12_refunds_that_a_cap_forgave_are_still_rebated_and_shown_as_unfunded()
    {
        var month = await Capped().Settle();

        Assert.Equal((3_000, 6_000), (month.Refund("ALPHA"), month.Rebate("PEAK")));
        Assert.Equal((9_000, -6_000), (month.Totals.UnfundedRebates.Dollars, month.Totals.UndistributedRefunds.Dollars));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R12_a_parameter_scales_rebates_and_undistributed_refunds_to_what_was_collected()
    {
        var month = await Capped().Settle(Engine.Reform("rebates: [{ from: 2016-10-01, pool: collected }]"));

        // A quarter of the pool was collected.
        Assert.Equal((3_000, 1_500), (month.Refund("ALPHA"), month.Rebate("PEAK")));
        Assert.Equal(
            (0, -1_500, 0),
            (month.Totals.UnfundedRebates.Dollars, month.Totals.UndistributedRefunds.Dollars, month.Totals.Rounding.Dollars)
        );
    }

    [Fact]
    public async Task A_month_with_no_refunds_has_nothing_to_scale()
    {
        var month = await new Scenario()
            .Generator("GAS", "BETA", 100, runningAt: 100)
            .Settle(Engine.Reform("rebates: [{ from: 2016-10-01, pool: collected }]"));

        Assert.Equal(0, month.Rebate("GAS"));
    }

    [Fact]
    public async Task A_rulebook_can_drop_the_need_to_have_run()
    {
        var month = await Market()
            .Generator("IDLE", "BETA", 100)
            .Settle(Engine.Reform("rebates: [{ from: 2016-10-01, method: available }]"));

        Assert.Equal(6_000, month.Rebate("IDLE"));
    }

    [Fact]
    public async Task A_missing_reading_is_an_error_in_the_month_and_a_warning_in_the_window_before_it()
    {
        static Scenario Gap(string at) => Market().Generator("GAS", "BETA", 100, runningAt: 100).Unmetered("GAS", at);

        Assert.Contains(
            "GAS has no metering for 1 interval of 2016-10: 2016-10-01 08:00",
            await Gap("2016-10-01 08:00").Refusal(),
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "GAS has no metering for 1 interval: 2016-09-01 08:00",
            Assert.Single((await Gap("2016-09-01 08:00").Settle()).Warnings),
            StringComparison.Ordinal
        );
        Assert.Empty((await Gap("2016-09-01 07:30").Settle()).Warnings);
        Assert.Empty((await Gap("2016-09-01 08:00").Settle(Engine.OldRules)).Warnings);
    }

    private static Scenario Market(string outage = Tuesday) =>
        new Scenario().Generator("BROKEN", "ALPHA", 100).Outage("BROKEN", outage, 100);

    /// <summary>Two outages, of which PEAK is eligible for the second, against a cap with $3,000 left.</summary>
    private static Scenario Capped() =>
        Market()
            .Outage("BROKEN", "2016-10-11 09:00", 100)
            .Opening(CapScope.Facility, "BROKEN", 17_856_000 - 3_000)
            .Generator("PEAK", "BETA", 100)
            .PassedTest("PEAK", "2016-10-10 09:00");
}
