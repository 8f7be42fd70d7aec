namespace Settlement.Application.Tests.Explaining;

public sealed class WeekStepTests
{
    private static readonly string Example = WeekTracing.Input("week-example");

    [Fact]
    public async Task An_outage_is_traced_to_its_Dispatch_Intervals_and_its_line()
    {
        var week = await WeekTracing.Settle(Example, "2023-10-01");

        var step = week.Explain("alpha", "outage=o1", "interval=2023-10-03 17:00");

        // 700 MW is lost for three of the six Dispatch Intervals, and 100 MW of that has no credits.
        Assert.Equal(Money.Round(-300 * 5.425m * 145_648.13m / 12 / 31 / 48), step.Amount);
        Assert.Equal("(3 × 600 MW + 3 × 0 MW) ÷ 6", step.Figure("Forced outage (CAFO)").How);
        var outage = step.Figures.Single(figure => figure.Name.StartsWith("Outage O1, 17:", StringComparison.Ordinal));
        Assert.Equal("1,100 MW - 400 MW remaining: forced", outage.How);
        Assert.Equal("component-outages.csv line 2", outage.Sources.Single().ToString());
    }

    [Fact]
    public async Task A_transitional_price_shows_the_band_that_holds_it()
    {
        var step = (await WeekTracing.Settle(Example, "2023-10-01")).Explain("ALPHA", "facility=COAL", "part=price");

        Assert.Equal(145_648.13m, step.Amount.Dollars);
        Assert.Equal("min(max($148,800.00, $118,599.19), $145,648.13)", step.Figure("Transitional price").How);
    }

    [Theory]
    [InlineData("week-example", "BETA", "BATTERY", "not eligible: it has not run since at least 2023-09-08 08:00")]
    [InlineData("week-cap-used-exactly", "BETA", "GAS", "an annual cap on its refunds was used up")]
    public async Task A_facility_is_told_why_it_earned_no_rebate(
        string name,
        string participant,
        string facility,
        string reason
    ) =>
        (
            await Tool.Run(
                "explain",
                "2023-10-01",
                "--data",
                WeekTracing.Input(name),
                "--participant",
                participant,
                "--facility",
                facility,
                "--line",
                "capacity_rebate"
            )
        ).Says(reason);

    [Theory]
    [InlineData("facility=COAL", "BETA has no facility COAL in the week of 2023-10-01.")]
    [InlineData("outage=O1", "BETA has no outage O1 on obliged capacity in the week of 2023-10-01.")]
    [InlineData("day=2023-10-08", "2023-10-08 is not in the week of 2023-10-01.")]
    [InlineData("interval=2023-10-01 07:30", "2023-10-01 07:30 is in the week of 2023-09-24.")]
    [InlineData("part=charge_shortfall", "charge_shortfall needs a facility.")]
    [InlineData("line=shared_cost,interval=2023-10-03 17:00", "shared_cost is worked out for a day as a whole.")]
    public async Task An_address_that_names_nothing_of_its_own_is_refused(string keys, string refusal)
    {
        var week = await WeekTracing.Settle(Example, "2023-10-01");

        Assert.Contains(
            refusal,
            Assert.Throws<RefusedException>(() => week.Explain("BETA", keys.Split(','))).Message,
            StringComparison.Ordinal
        );
    }
}
