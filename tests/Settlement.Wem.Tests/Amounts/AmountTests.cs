using static Settlement.Wem.Amounts.StatementLine;

namespace Settlement.Wem.Tests.Amounts;

/// <summary>Clauses 4.28 and 9.7.1.</summary>
public sealed class AmountTests
{
    [Fact]
    public async Task Credits_are_paid_for_the_days_on_which_they_are_held_at_their_own_price()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Credits("COAL", 31, "2016-10-22")
            .Credits("COAL", 62, "2016-09-01", "2016-10-05", "SPA", 100_000)
            .Allocate("ALPHA", "RETAIL", 4, "SPA")
            .Settle();

        // (100 + 31 × 10/31) × 14,880, and (62 × 5/31 - 4) × 8,333.33.
        Assert.Equal((1_636_800, 49_999.98m), (month["ALPHA", CreditPayment], month["ALPHA", SpecialPricePayment]));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task An_arrangement_is_one_group_however_it_is_spelt_and_holds_only_the_months_rows()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Credits("COAL", 10, "2016-10-01", arrangement: "Spa", price: 120_000)
            .Credits("COAL", 5, "2016-09-01", arrangement: "SPA", price: 120_000)
            .Credits("COAL", 50, "2016-08-01", "2016-09-30", "OLD", 240_000)
            .Allocate("ALPHA", "RETAIL", 1, "spa")
            .Allocate("ALPHA", "ALPHA", 2, "SPA")
            .Workings();

        Assert.Equal(
            [(null, 100), ("SPA", 10 + 5 - 1 - 2m)],
            month
                .Amounts.Costs.Groups.Select(group => (group.Arrangement?.Name.ToUpperInvariant(), group.Bought))
                .OrderBy(group => group.Item1)
        );
    }

    [Fact]
    public async Task R14_the_dearest_credits_needed_for_the_requirement_are_targeted_and_the_rest_shared()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 3_000)
            .Credits("COAL", 100, "2016-10-01", arrangement: "DEAR", price: 240_000)
            .Credits("COAL", 50, "2016-10-01", arrangement: "CHEAP", price: 120_000)
            .Ircr("ALPHA", 1_000)
            .Ircr("RETAIL", 2_000)
            .Allocate("ALPHA", "ALPHA", 600)
            .Allocate("ALPHA", "RETAIL", 400)
            .Settle();

        // 2,000 MW are wanted: 100 × 20,000 + 1,900 × 14,880, divided 400 to 1,600 by what is uncovered.
        Assert.Equal((-6_054_400, -24_217_600), (month["ALPHA", TargetedCost], month["RETAIL", TargetedCost]));

        // The other 100 × 14,880 + 50 × 10,000 is divided by IRCR.
        Assert.Equal((-662_666.67m, -1_325_333.33m), (month["ALPHA", SharedCost], month["RETAIL", SharedCost]));
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData(2_999, 2_999, 0)]
    [InlineData(3_000, 3_000, 0)]
    [InlineData(3_001, 3_000, 1)]
    public async Task Only_credits_beyond_the_requirement_are_shared(decimal held, decimal targeted, decimal shared)
    {
        var totals = (await new Scenario().Generator("COAL", "ALPHA", held).Settle()).Totals;

        Assert.Equal((targeted * 14_880, shared * 14_880), (totals.TargetedCost.Dollars, totals.SharedCost.Dollars));
    }

    [Fact]
    public async Task Supplementary_payments_security_and_load_following_pass_through_by_IRCR()
    {
        var month = await new Scenario()
            .Ircr("BIG", 300)
            .Ircr("SMALL", 100)
            .Cost(CostItem.SupplementaryPayment, 10_000, "DIESEL")
            .Cost(CostItem.SecuritySupplementary, 1_500)
            .Cost(CostItem.SecurityOther, 500)
            .Cost(CostItem.LoadFollowing, 400)
            .Settle();

        // The shared cost is 10,000 - 1,500 - 500.
        Assert.Equal(
            (10_000, -6_000, -2_000),
            (month["DIESEL", SupplementaryPayment], month["BIG", SharedCost], month["SMALL", SharedCost])
        );
        Assert.Equal(
            (300, 100, 2_400),
            (month["BIG", LoadFollowing], month["SMALL", LoadFollowing], month.Totals.SettlementAmounts.Dollars)
        );
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R1_each_line_is_rounded_on_its_own_and_what_is_left_is_named()
    {
        var month = await new Scenario().Ircr("A", 1).Ircr("B", 1).Ircr("C", 1).Cost(CostItem.LoadFollowing, 100).Settle();

        Assert.All(month.Result.Statements, statement => Assert.Equal(33.33m, statement[LoadFollowing].Dollars));
        Assert.Equal(-0.01m, month.Totals.Rounding.Dollars);
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R11_with_nobody_uncovered_the_targeted_cost_is_unrecovered()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Ircr("RETAIL", 60)
            .Allocate("ALPHA", "RETAIL", 60)
            .Settle();

        Assert.Equal((0, 40 * 14_880), (month["RETAIL", TargetedCost], month.Totals.UnrecoveredTargetedCost.Dollars));
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task R17_credits_received_beyond_the_IRCR_still_count_as_received()
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Ircr("KEEN", 50)
            .Ircr("RETAIL", 50)
            .Allocate("ALPHA", "KEEN", 80)
            .Settle();

        // The operator buys only the other 20 MW, and KEEN gets nothing for its extra 30.
        Assert.Equal(
            (297_600, 0, -297_600),
            (month["ALPHA", CreditPayment], month["KEEN", TargetedCost], month["RETAIL", TargetedCost])
        );
        await month.MatchesSnapshot();
    }

    [Fact]
    public async Task Nothing_is_targeted_once_trades_exceed_the_requirement()
    {
        var totals = (
            await new Scenario()
                .Generator("COAL", "ALPHA", 3_200)
                .Ircr("RETAIL", 3_150)
                .Allocate("ALPHA", "RETAIL", 3_100)
                .Settle()
        ).Totals;

        Assert.Equal((0, 1_488_000), (totals.TargetedCost.Dollars, totals.SharedCost.Dollars));
    }

    [Fact]
    public async Task R13_a_facility_changes_hands_on_the_first_of_a_month()
    {
        static Scenario Sold(string month) =>
            new Scenario(month).Generator("COAL", "ALPHA", 100).Change("COAL", "2016-11-01", row => row with { Owner = "BETA" });

        var (october, november) = (await Sold("2016-10").Settle(), await Sold("2016-11").Settle());

        Assert.Equal((1_488_000, 0), (october["ALPHA", CreditPayment], october["BETA", CreditPayment]));
        Assert.Equal((0, 1_488_000), (november["ALPHA", CreditPayment], november["BETA", CreditPayment]));
        await november.MatchesSnapshot();
    }

    [Fact]
    public void R13_a_change_of_owner_or_between_generator_and_DSP_on_any_other_day_is_refused()
    {
        var sold = new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Change("COAL", "2016-10-02", row => row with { Owner = "BETA" });
        var converted = new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Change("COAL", "2016-10-02", row => row with { Type = FacilityType.Dsp, Dsp = new DspTerms() });

        Assert.Matches(
            @"line \d+, column participant: COAL passes from ALPHA \(scenario line \d+\) to BETA on 2016-10-02",
            Conflict(sold)
        );
        Assert.Contains("changes between generator and DSP on 2016-10-02", Conflict(converted), StringComparison.Ordinal);

        static string Conflict(Scenario market) =>
            Assert.Single(Wem.Input.FacilityChecks.Of(Wem.Input.MarketBuilder.Build(market.ToFacts()))).ToString();
    }

    [Fact]
    public async Task A_seller_can_allocate_all_that_it_holds_and_no_more()
    {
        static Scenario Selling(decimal mw, string? arrangement = null) =>
            new Scenario().Generator("COAL", "ALPHA", 100).Allocate("ALPHA", "RETAIL", mw, arrangement);

        Assert.Equal(0, (await Selling(100).Settle())["ALPHA", CreditPayment]);
        Assert.Contains(
            "ALPHA allocates 100.000001 MW of standard credits in 2016-10, but holds 100 MW",
            await Selling(100.000001m).Refusal(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "of credits under SPA in 2016-10, but holds 0 MW",
            await Selling(1, "SPA").Refusal(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_month_that_cannot_be_paid_for_is_refused_with_every_reason()
    {
        var refusal = await new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Ircr("RETAIL", 0)
            .Credits("COAL", 1, "2016-10-01", arrangement: "SPA", price: 1_000)
            .Credits("COAL", 1, "2016-10-02", arrangement: "SPA", price: 2_000)
            .Generator("OLD", "BETA", 10, to: "2017-09-29")
            .Credits("OLD", 1, "2017-09-30")
            .Refusal();

        Assert.Contains("ircr has only zeros for 2016-10", refusal, StringComparison.Ordinal);
        Assert.Contains("arrangement SPA has two prices in 2016-10", refusal, StringComparison.Ordinal);
        Assert.Contains(
            "OLD holds credits on 2017-09-30, but no facilities row covers that day",
            refusal,
            StringComparison.Ordinal
        );
    }

    // Two participants and three facilities allow 5 × 2 + 3 × 3 cents.
    [Theory]
    [InlineData(0.19, true)]
    [InlineData(-0.19, true)]
    [InlineData(0.20, false)]
    [InlineData(-0.20, false)]
    public void A_month_balances_only_if_rounding_can_explain_what_is_left(decimal left, bool balances)
    {
        var totals = new MarketTotals(
            default,
            default,
            default,
            default,
            default,
            Money.Round(1),
            Money.Round(2),
            Money.Round(4),
            Money.Round(-8),
            Money.Round(16),
            Money.Round(15 + left)
        );

        Assert.Equal(balances, totals.Balances(participants: 2, facilities: 3));
    }

    [Fact]
    public async Task A_month_that_does_not_balance_cannot_be_built()
    {
        static Scenario Market() => new Scenario().Generator("COAL", "ALPHA", 100).Generator("GAS", "BETA", 100, runningAt: 100);
        var (quiet, other) = (await Market().Workings(), await Market().Outage("COAL", "2016-10-04 09:00", 100).Workings());

        // The other month's rebate of 6 × 10 × 100, with no refund to pay for it.
        var defect = Assert.Throws<InvalidOperationException>(() =>
            new MonthAmounts(quiet.Month, quiet.Rules, quiet.Price, quiet.Refunds, other.Rebates)
        );

        Assert.StartsWith("2016-10 does not balance: $6,000.00 is left over", defect.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("worked-example", "rc-2013-20")]
    [InlineData("worked-example", "pre-rc-2013-20")]
    [InlineData("nobody-to-pay", "rc-2013-20")]
    [InlineData("nobody-to-pay", "pre-rc-2013-20")]
    public async Task The_example_markets_settle_to_their_expected_files(string name, string rules)
    {
        using var scratch = new Scratch();

        (
            await Tool.Run(
                "run",
                "2016-10",
                "--data",
                Path.Join(Places.Case(name), "input"),
                "--rules",
                rules,
                "--out",
                scratch["out"]
            )
        ).Succeeded();

        Tool.AssertSameFiles(Path.Join(Places.Case(name), "expected", rules), scratch["out"]);
    }
}
