namespace Settlement.Wem.Tests.Refunds;

/// <summary>
/// The annual caps. A MW held all year is worth 12 × 14,880 = $178,560; one out for a 31-day month at a factor of 6 refunds half
/// of that.
/// </summary>
public sealed class CapTests
{
    private const string Tuesday = "2016-10-04 17:00";

    [Fact]
    public async Task R10_a_facility_refunds_no_more_than_its_credits_are_paid_in_the_year()
    {
        var month = await new Scenario()
            .Generator("OLD", "ALPHA", 10, sentOut: 12, to: "2016-11-15")
            .Credits("OLD", 2, "2016-10-01", "2016-10-31", "SPA", 240_000)
            .Generator("GAS", "ALPHA", 100, runningAt: 100)
            .Outage("OLD", "2016-10-01 08:00", 12, intervals: 1_488)
            .Settle();

        // 12 × 6 × 14,880 = 1,071,360 arises. The cap is 10 × 14,880 × 1.5 months + 2 × 20,000.
        Assert.Equal(263_200, month.Deficit("OLD"));
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData("2016-12", 892_800)]
    [InlineData("2017-01", 0)]
    [InlineData("2017-09", 0)]
    [InlineData("2017-10", 892_800)]
    public async Task Earlier_months_use_up_the_cap_and_October_renews_it(string month, decimal refund) =>
        Assert.Equal(
            refund,
            (
                await new Scenario("2016-11", month)
                    .Generator("COAL", "ALPHA", 10)
                    .Outage("COAL", "2016-11-01 08:00", 10, intervals: 20_000)
                    .Settle()
            ).Deficit("COAL")
        );

    [Theory]
    [InlineData(1_785_000, 600)]
    [InlineData(1_785_000.01, 599.99)]
    [InlineData(1_785_600, 0)]
    [InlineData(2_000_000, 0)]
    public async Task An_opening_balance_leaves_what_is_left_of_the_cap(decimal opening, decimal refund)
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 10)
            .Outage("COAL", Tuesday, 10)
            .Opening(CapScope.Facility, "COAL", opening)
            .Settle();

        Assert.Equal((refund, 600 - refund), (month.Deficit("COAL"), month.Totals.UnfundedRebates.Dollars));
    }

    [Fact]
    public async Task Headroom_is_the_cap_less_the_opening_total_and_the_months_refund()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 10)
            .Outage("COAL", Tuesday, 10)
            .Opening(CapScope.Facility, "COAL", 1_000)
            .Settle();

        Assert.Equal(
            1_785_600 - 1_000 - 600,
            month.Result.Caps.Single(charge => charge.Cap.Scope is CapScope.Facility).Headroom.Dollars
        );
    }

    [Fact]
    public async Task Opening_balances_replace_every_total_and_a_row_for_a_cap_not_in_use_does_nothing()
    {
        var month = await new Scenario("2016-12")
            .Generator("COAL", "ALPHA", 10)
            .Outage("COAL", "2016-10-01 08:00", 10, intervals: 20_000)
            .Opening(CapScope.Programme, "COAL", 9_000_000)
            .Settle();

        // October and November would have used the whole cap.
        Assert.Equal(892_800, month.Refund("ALPHA"));
    }

    [Fact]
    public async Task Totals_are_carried_from_the_latest_opening_balance_that_is_not_after_the_month()
    {
        var month = await new Scenario("2017-01")
            .Generator("COAL", "ALPHA", 10)
            .Outage("COAL", "2016-11-08 09:00", 10)
            .Outage("COAL", "2016-12-06 09:00", 10)
            .Opening(CapScope.Facility, "COAL", 1_000, "2016-11")
            .Opening(CapScope.Facility, "COAL", 20_000, "2016-12")
            .Opening(CapScope.Facility, "COAL", 300_000, "2017-02")
            .Settle();

        Assert.Equal(20_000 + 600, month.Result.Caps.Single(charge => charge.Cap.Scope is CapScope.Facility).Before.Dollars);
    }

    [Fact]
    public async Task Only_the_caps_in_use_are_listed_each_with_its_limit()
    {
        var market = new Scenario()
            .Generator("COAL", "ALPHA", 10)
            .Dsp("DSP", "GAMMA", 1)
            .Credits("DSP", 31, "2016-10-01", "2016-10-02");

        // The DSP averages 1 + 31 × 2/31 = 3 MW in October and 1 MW after: 14 months of a MW in all, or 12 × 3 as a programme.
        Assert.Equal(
            [
                (CapScope.Facility, "COAL", true, 120),
                (CapScope.Facility, "DSP", true, 14),
                (CapScope.Generation, "ALPHA", false, 120),
                (CapScope.Dsp, "GAMMA", false, 14m),
            ],
            Limits(await market.Settle())
        );
        Assert.Equal((CapScope.Programme, "DSP", true, 36m), Limits(await market.Settle(Engine.OldRules)).Last());

        static IEnumerable<(CapScope, string, bool, decimal)> Limits(Settled month) =>
            month.Result.Caps.Select(charge =>
                ((CapScope)charge.Cap.Scope, charge.Cap.Id, charge.Cap.IsOfFacility, charge.Limit.Dollars / 14_880)
            );
    }

    [Fact]
    public async Task The_generation_cap_covers_deficits_and_Net_STEM_but_not_DSPs()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 10)
            .Wind("WIND", "ALPHA", 5)
            .Dsp("DSP", "ALPHA", 50)
            .Outage("COAL", Tuesday, 10)
            .NetStem("ALPHA", Tuesday, 10)
            .Dispatch("DSP", Tuesday, 1, 70)
            .Opening(CapScope.Generation, "ALPHA", (15 * 178_560) - 1_000)
            .Settle();

        // 600 + 600 against the 1,000 left, and the DSP's 14,880 in full.
        Assert.Equal((600, 15_880, 200), (month.Deficit("COAL"), month.Refund("ALPHA"), month.Totals.UnfundedRebates.Dollars));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task A_generation_cap_counts_a_facility_only_for_the_months_in_which_it_is_owned()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 10)
            .Change("COAL", "2016-12-01", row => row with { Owner = "BETA" })
            .Outage("COAL", "2016-10-01 08:00", 10, intervals: 1_488)
            .Settle();

        Assert.Equal((892_800, 2 * 148_800), (month.Deficit("COAL"), month.Refund("ALPHA")));
    }

    [Fact]
    public async Task A_participants_DSPs_share_one_cap_where_each_used_to_have_its_own()
    {
        var terms = new DspTerms(HoursPerDay: 1, HoursPerYear: 1);
        var market = new Scenario()
            .Dsp("DSP1", "GAMMA", 10, terms)
            .Dsp("DSP2", "GAMMA", 5, terms, to: "2016-10-31")
            .Obligation("DSP1", Tuesday, 10, intervals: 3)
            .Dispatch("DSP1", Tuesday, 10, 70, intervals: 3);

        var (shared, own) = (await market.Settle(), await market.Settle(Engine.OldRules));

        // 3 × 10 MW × 178,560 / 2 arises. The shared cap is 10 MW for the year and 5 MW for a month; DSP1's own is 12 × 14,880 ×
        // 10.
        Assert.Equal((2_678_400, 1_785_600 + 74_400), (shared.Shortfall("DSP1"), shared.Refund("GAMMA")));
        Assert.Equal((2_678_400, 1_785_600, 0), (own.Shortfall("DSP1"), own.Refund("GAMMA"), own.Totals.UnfundedRebates.Dollars));
        await shared.MatchesSnapshot();
    }

    [Fact]
    public async Task An_earlier_month_with_a_gap_in_its_metering_counts_as_zero_with_a_warning()
    {
        var month = await new Scenario("2016-12")
            .Generator("COAL", "ALPHA", 10)
            .Outage("COAL", "2016-10-01 08:00", 10, intervals: 20_000)
            .Unmetered("COAL", Tuesday)
            .Settle();

        Assert.Equal(892_800, month.Deficit("COAL"));
        Assert.Contains(month.Warnings, warning =>
            warning.StartsWith("2016-10 lacks metering for COAL", StringComparison.Ordinal)
        );
    }
}
