using Settlement.Wem.Market;
using Settlement.Wem.Tests.Scenarios;

namespace Settlement.Application.Tests.Explaining;

/// <summary>The price per interval is $10, and with little spare capacity the factor is 6.</summary>
public class StepTests
{
    private const string Refund = "line=capacity_cost_refund";
    private const string Rebate = "line=capacity_rebate";

    [Fact]
    public async Task Outages_that_overlap_divide_the_refund_by_the_MW_logged_and_a_planned_one_has_none()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100, sentOut: 120)
            .Outage("COAL", "2016-10-11 09:00", 60)
            .Outage("COAL", "2016-10-11 09:00", 20)
            .Outage("COAL", "2016-10-12 09:00", 50, kind: OutageKind.Planned)
            .Workings();
        var outages = (await month.Explain("ALPHA", Refund, "facility=COAL")).Parts;

        // (60 + 20 - 20 uncredited) × 6 × 10 = 3,600, divided 60 to 20.
        Assert.Equal([-2_700m, -900m, 0], outages.Select(outage => outage.Amount.Dollars));
        Assert.Equal("-60 MW × 6 × $10.00 × 60/80", outages[0].Formula);
        Assert.Equal("a planned outage is not refunded", outages[2].Formula);
    }

    [Fact]
    public async Task A_cap_that_binds_is_a_part_with_its_limit_and_what_was_charged_before()
    {
        // The cap is 100 × 14,880 × 12 = 17,856,000, of which 1,000 is left for a refund of 100 × 6 × 10 = 6,000.
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Outage("COAL", "2016-10-11 09:00", 100)
            .Opening(CapScope.Facility, "COAL", 17_855_000)
            .Workings();
        var facility = await month.Explain("ALPHA", Refund, "facility=COAL");
        Assert.Equal([-6_000m, 5_000m], facility.Parts.Select(part => part.Amount.Dollars));

        var cap = month.Explain(facility.Parts[1].Address);
        Assert.Equal("min($6,000.00, max(0, $17,856,000.00 - $17,855,000.00))", cap.Figure("Charged this month").How);
        Assert.Single(cap.Figure("Charged before").Sources);
    }

    [Fact]
    public async Task A_unit_that_stops_running_is_told_when_its_eligibility_ended_and_when_it_came_back()
    {
        var month = await new Scenario()
            .Generator("PEAK", "BETA", 100)
            .Meter("PEAK", "2016-09-10 18:00", 50)
            .PassedTest("PEAK", "2016-10-20 12:00")
            .Workings();
        Assert.StartsWith(
            "PEAK was not eligible from 2016-10-10 18:00 to 2016-10-20 12:00: "
                + "it last ran at 2016-09-10 18:00 [metering], so its eligibility ended at 2016-10-10 18:00",
            (await month.Explain("BETA", Rebate, "facility=PEAK")).Notes.First(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            "passed a Reserve Capacity Test",
            (await month.Explain("BETA", Rebate, "facility=PEAK", "interval=2016-10-21 08:00")).Figure("Last ran").How
        );
    }

    [Theory]
    [InlineData("COAL", "2016-10-11 09:00", "all its credited capacity was out")]
    [InlineData("COAL", "2016-10-12 09:00", "no refunds arose while it had a weight")]
    [InlineData("NEW", "2016-10-11 09:00", "no credits on that day")]
    [InlineData("NEW", "2016-10-31 09:00", "commissioning since 2016-10-30 (interpretation R6)")]
    [InlineData("WIND", "2016-10-11 09:00", "a non-scheduled generator earns no rebate")]
    [InlineData("DSP", "2016-10-11 09:00", "it was at or below its minimum load (interpretation R5)")]
    public async Task Each_reason_for_no_rebate_is_named(string facility, string interval, string reason)
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100, runningAt: 50)
            .Outage("COAL", "2016-10-11 09:00", 100)
            .Wind("WIND", "ALPHA", 10)
            .Generator("NEW", "ALPHA", 10, status: FacilityStatus.Commissioning, from: "2016-10-30")
            .Dsp("DSP", "ALPHA", 10)
            .Dispatch("DSP", "2016-10-11 09:00", 10, consuming: 0)
            .Workings();
        Assert.Equal(reason, (await month.Explain("ALPHA", Rebate, $"facility={facility}", $"interval={interval}")).Formula);
    }

    [Fact]
    public async Task A_new_owner_is_shown_no_row_of_the_owner_before()
    {
        var month = await new Scenario()
            .Generator("PEAK", "BETA", 100)
            .Change("PEAK", "2016-10-01", row => row with { Owner = "ALPHA" })
            .Meter("PEAK", "2016-09-10 18:00", 50)
            .Outage("PEAK", "2016-09-20 09:00", 100)
            .Outage("PEAK", "2016-10-11 09:00", 100)
            .Workings();
        var refund = await month.Explain("ALPHA", Refund, "facility=PEAK", "interval=2016-10-11 09:00");
        Assert.Single(refund.Figure("Floor").Sources);
        Assert.Equal(
            "not eligible: it has not run since it changed hands",
            (await month.Explain("ALPHA", Rebate, "facility=PEAK", "day=2016-10-20")).Formula
        );
        await Assert.ThrowsAsync<RefusedException>(() => month.Explain("BETA", "facility=PEAK"));
    }
}
