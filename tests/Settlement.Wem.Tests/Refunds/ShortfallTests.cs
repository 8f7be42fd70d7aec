using static Settlement.Wem.Amounts.StatementLine;

namespace Settlement.Wem.Tests.Refunds;

/// <summary>Clauses 4.26.3 and 4.28A.1.</summary>
public sealed class ShortfallTests
{
    private const string Tuesday = "2016-10-04 09:00";

    [Fact]
    public async Task R9_Net_STEM_is_charged_at_the_mean_rate_of_the_scheduled_generators_weighted_by_credits()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 1_800, runningAt: 100)
            .Generator("NEW", "ALPHA", 200, status: FacilityStatus.Commissioning)
            .Wind("WIND", "ALPHA", 500)
            .NetStem("ALPHA", Tuesday, 30)
            .NetStem("ALPHA", "2016-10-04 08:30", 10, intervals: 2)
            .Settle();

        // The floors are 0.25 and 1, so the rate is 10 × (1,800 × 0.25 + 200 × 1) / 2,000 = 3.25, on 30 + 2 × 10 MW.
        Assert.Equal(162.50m, month.Refund("ALPHA") - month.Deficit("NEW"));
        Assert.Equal(month.Refund("ALPHA"), month.Rebate("COAL"));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task A_Net_STEM_shortfall_with_no_scheduled_generator_to_give_it_a_rate_is_refused()
    {
        var refusal = await new Scenario()
            .Wind("WIND", "ALPHA", 50)
            .Generator("COAL", "ALPHA", 100, to: "2016-10-04")
            .NetStem("ALPHA", "2016-10-05 07:30", 1, intervals: 2)
            .Refusal();

        Assert.Contains("ALPHA has a net_stem shortfall on Trading Day 2016-10-05", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_generator_is_needed_only_in_the_intervals_of_the_shortfall() =>
        Assert.Equal(
            6 * 10 * 2,
            (await new Scenario().Generator("COAL", "ALPHA", 100, to: "2016-10-04").NetStem("ALPHA", Tuesday, 2).Settle()).Refund(
                "ALPHA"
            )
        );

    [Fact]
    public async Task A_rulebook_can_drop_the_Net_STEM_refund()
    {
        var market = new Scenario().Generator("COAL", "ALPHA", 100, runningAt: 100).NetStem("ALPHA", Tuesday, 2);

        Assert.Equal(120, (await market.Settle()).Refund("ALPHA"));
        Assert.Equal(0, (await market.Settle(Engine.Reform("net_stem: [{ from: 2016-10-01, method: none }]"))).Refund("ALPHA"));
    }

    [Fact]
    public async Task R16_the_Intermittent_Load_Refund_has_no_factor_and_goes_to_retailers()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100, runningAt: 100)
            .IntermittentLoad("MINE", Tuesday, 5, intervals: 2)
            .IntermittentLoad("MINE", "2016-10-01 07:00", 7, intervals: 3)
            .Settle();

        // 10 × (2 × 5 + 7): two intervals of the second row are September's. The factor of 6 plays no part.
        Assert.Equal((-170, 170, 0), (month["MINE", IntermittentLoadRefund], month["RETAIL", SharedCost], month.Rebate("COAL")));
        await month.MatchesSnapshot();
    }
}
