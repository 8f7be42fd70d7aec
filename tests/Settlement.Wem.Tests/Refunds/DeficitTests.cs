using static Settlement.Wem.Market.FacilityStatus;

namespace Settlement.Wem.Tests.Refunds;

/// <summary>Clauses 4.26.1A and 4.26.1(b). With under 750 MW spare, a MW missing costs 6 × $10 an interval.</summary>
public sealed class DeficitTests
{
    private const string Tuesday = "2016-10-04 09:00";

    [Fact]
    public async Task R3_an_outage_first_uses_up_capacity_that_has_no_credits()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100, runningAt: 10, sentOut: 120)
            .Outage("COAL", "2016-10-04 09:00", 20)
            .Outage("COAL", "2016-10-05 09:00", 50)
            .Outage("COAL", "2016-10-06 09:00", 500)
            .Settle();

        // Nothing, 30 MW, and no more than the 100 MW of credits.
        Assert.Equal(
            (0, 1_800, 6_000),
            (month.Pool("2016-10-04 09:00"), month.Pool("2016-10-05 09:00"), month.Pool("2016-10-06 09:00"))
        );
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task Overlapping_outages_add_up_and_only_the_forced_ones_are_refunded()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100, runningAt: 10, sentOut: 120)
            .Outage("COAL", Tuesday, 15)
            .Outage("COAL", Tuesday, 15)
            .Outage("COAL", Tuesday, 7, kind: OutageKind.Planned)
            .Outage("COAL", Tuesday, 3, kind: OutageKind.Consequential)
            .Settle();

        Assert.Equal(60 * (30 - 20), month.Deficit("COAL"));
        Assert.Equal(100 - (40 - 20) - 10, month.Spare(Tuesday));
    }

    [Theory]
    [InlineData(-2, 102)]
    [InlineData(30, 70)]
    [InlineData(110, 0)]
    public async Task Spare_is_credits_less_output_and_never_negative(decimal output, decimal spare) =>
        Assert.Equal(
            spare,
            (await new Scenario().Generator("COAL", "ALPHA", 100, output, sentOut: 120).Wind("WIND", "BETA", 50).Settle()).Spare(
                Tuesday
            )
        );

    [Fact]
    public async Task R6_plant_that_is_not_commissioned_refunds_its_payment_and_is_neither_spare_nor_rebated()
    {
        var month = await Uncommissioned().Settle();

        // Its floor is 1, so it refunds 1 × 10 × 100 MW in each of 1,488 intervals: its whole payment.
        Assert.Equal((1_488_000, 0, 1_488_000), (month.Deficit("NEW"), month.Rebate("NEW"), month.Rebate("GAS")));
        Assert.Equal(1_800, month.Spare(Tuesday));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R6_a_parameter_counts_such_plant_after_all()
    {
        var month = await Uncommissioned()
            .Settle(Engine.Reform("spare_capacity: [{ from: 2016-10-01, uncommissioned_plant: counted }]"));

        // Its 100 MW are a twentieth of the weights.
        Assert.Equal((1_488_000, 74_400), (month.Deficit("NEW"), month.Rebate("NEW")));
        Assert.Equal(1_800 + 90, month.Spare(Tuesday));
    }

    [Fact]
    public async Task A_status_changes_at_the_start_of_a_Trading_Day()
    {
        var month = await new Scenario()
            .Generator("NEW", "ALPHA", 10, status: NotCommissioned)
            .Change("NEW", "2016-10-03", row => row with { Status = Operating })
            .Settle();

        Assert.Equal((600, 0), (month.Pool("2016-10-03 07:30"), month.Pool("2016-10-03 08:00")));
        Assert.Equal(96 * 600, month.Deficit("NEW"));
    }

    [Theory]
    [InlineData(nameof(Operating), 0)]
    [InlineData(nameof(NotCommissioned), 148_800)]
    [InlineData(nameof(Commissioning), 148_800)]
    [InlineData(nameof(NotInCommercialOperation), 148_800)]
    public async Task A_non_scheduled_generator_refunds_by_its_status_and_never_for_an_outage(string status, decimal refund)
    {
        var month = await new Scenario()
            .Generator("GAS", "BETA", 2_000, runningAt: 1)
            .Wind("WIND", "ALPHA", 10, 5, Enum.Parse<FacilityStatus>(status))
            .Outage("WIND", Tuesday, 20)
            .Settle();

        Assert.Equal((refund, 0), (month.Deficit("WIND"), month.Rebate("WIND")));
    }

    [Fact]
    public async Task R7_the_second_highest_output_since_falling_below_the_Required_Level_sets_the_deficit()
    {
        var month = await BelowLevel(required: 30, reported: null).Settle();

        // 40 MW came before the first such row and 29 is the highest since, which leaves 26: 4 MW short for 1,488 intervals at
        // $10.
        Assert.Equal(59_520, month.Deficit("WIND"));
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData(30, 25, 4)]
    [InlineData(30, 27, 3)]
    [InlineData(30, 31, 0)]
    [InlineData(26, 0, 0)]
    [InlineData(60, 0, 20)]
    public async Task The_deficit_below_the_Required_Level_uses_the_better_evidence_and_stops_at_the_credits(
        decimal required,
        decimal reported,
        decimal deficit
    ) => Assert.Equal(deficit * 14_880, (await BelowLevel(required, reported).Settle()).Deficit("WIND"));

    [Theory]
    [InlineData(28, 27, 28)] // Falling, and then the 29.
    [InlineData(33, 31, 31)]
    [InlineData(31, 33, 31)]
    [InlineData(33, 33, 33)] // Equal readings are two readings.
    public async Task R7_the_second_highest_output_is_found_in_any_order_across_gaps_and_later_rows(
        decimal first,
        decimal next,
        decimal second
    )
    {
        var month = await BelowLevel(required: 35, reported: null)
            .Change("WIND", "2016-10-01", row => row with { ReportedLevel = 1 })
            .Unmetered("WIND", "2016-09-11 09:00")
            .Meter("WIND", "2016-09-12 09:00", first)
            .Meter("WIND", "2016-09-13 09:00", next)
            .Settle();

        Assert.Equal((35 - second) * 14_880, month.Deficit("WIND"));
    }

    [Fact]
    public async Task R7_output_after_the_month_does_not_count()
    {
        var month = await BelowLevel(required: 30, reported: null).Meter("WIND", "2016-11-01 08:00", 40, intervals: 2).Settle();

        Assert.Equal(59_520, month.Deficit("WIND"));
    }

    [Fact]
    public async Task A_facility_without_credits_takes_no_part_and_needs_no_metering()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 0, sentOut: 100)
            .Credits("COAL", 100, from: "2016-10-05")
            .Outage("COAL", Tuesday, 100)
            .Unmetered("COAL", Tuesday)
            .Settle();

        Assert.Equal((0, 0, 100), (month.Deficit("COAL"), month.Spare("2016-10-05 07:30"), month.Spare("2016-10-05 08:00")));
    }

    private static Scenario Uncommissioned() =>
        new Scenario()
            .Generator("GAS", "BETA", 1_900, runningAt: 100)
            .Generator("NEW", "ALPHA", 100, runningAt: 10, status: Commissioning);

    private static Scenario BelowLevel(decimal required, decimal? reported) =>
        new Scenario()
            .Generator("GAS", "BETA", 2_000, runningAt: 1)
            .Wind("WIND", "ALPHA", 20, runningAt: 5)
            .Change("WIND", "2016-09-10", row =>
                row with
                {
                    Status = BelowRequiredLevel,
                    RequiredLevel = required,
                    ReportedLevel = reported,
                }
            )
            .Meter("WIND", "2016-09-10 07:00", 40, intervals: 2)
            .Meter("WIND", "2016-09-10 08:00", 26)
            .Meter("WIND", "2016-11-01 07:30", 29);
}
