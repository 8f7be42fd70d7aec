using Settlement.Pjm.Charges;

namespace Settlement.Pjm.Tests;

/// <summary>What a settled month holds besides its amounts, on a small emergency whose charge rate is $1,825.</summary>
public sealed class ResultTests : IDisposable
{
    private readonly SmallEmergency market = new();

    public void Dispose() => market.Dispose();

    // G1's stop loss is 16,425,000, of which 100,000 is left, and G2's is three times that. G3 has no commitment.
    [Fact]
    public async Task An_owner_sees_the_stop_loss_of_each_committed_resource_with_what_was_asked_of_it()
    {
        market.NameOwners();
        market.Write("opening-charges", "before_month,resource,charges", "2022-01,G1,16325000");

        var month = (PjmMonth)(await Settle()).Last;
        var cap = Assert.Single(month.Result.CapsOf("ASPEN"));

        Assert.Equal(
            ("G1", 16_425_000, 16_325_000, 146_000),
            (cap.Cap.Id, cap.Limit.Dollars, cap.Before.Dollars, cap.Asked.Dollars)
        );
        Assert.Equal(
            [("charges", 100_000m), ("credits", 100_000), ("undistributed", 0), ("rounding", 0), ("stop_loss_relief", 46_000)],
            month.Result.Totals.Select(total => (total.Item, total.Amount.Dollars))
        );
        Assert.Equal(
            ["charge True $100,000.00", "credit False $0.00"],
            ResourceAmount.Items.Select(item => $"{item.Name} {item.IsCharge} {month.Result.Facilities[0][item]}")
        );
        Assert.Equal(("charges of $100,000.00", true), (month.Result.Headline, month.Result.ListsOwners));
        Assert.Equal(("ASPEN", null), (month.OwnerOf("g3"), month.OwnerOf("G4")));
    }

    // B is 60 / 400, so G1 and G2 are 15 and 25 MW short. The 73,000 is shared by three bonuses of equal MW.
    [Fact]
    public async Task What_the_rounded_credits_leave_of_the_charges_is_named()
    {
        market.Add("resources", "G4,2021/22,EAST,generation,0", "G5,2021/22,EAST,generation,0");
        market.Add("performance", "G4,2022-01-31 17:00,20,,", "G5,2022-01-31 17:00,20,,");
        market.Edit("performance", ",300,", ",20,");
        market.Edit("imports", ",0", ",-20");

        var result = (PjmResult)(await Settle()).Results[0];

        Assert.Equal((73_000, 3 * 24_333.33m, 0.01m), (result.Charges.Dollars, result.Credits.Dollars, result.Rounding.Dollars));
        Assert.Equal((0.15m, 40, 60), (result.Intervals[0].Ratio, result.Intervals[0].Shortfall, result.Intervals[0].Bonus));
    }

    [Theory]
    [InlineData("-320", "0")]
    [InlineData("80", "1")]
    [InlineData("81", "1")]
    public async Task The_ratio_may_be_zero_and_stops_at_its_ceiling(string imports, string ratio)
    {
        market.Edit("imports", ",0", $",{imports}");

        Assert.Equal(ratio, Cell.Text(((PjmResult)(await Settle()).Results[0]).Intervals[0].Ratio));
    }

    [Fact]
    public void At_a_ceiling_below_one_a_commitment_owes_that_share() =>
        Assert.Equal(
            90,
            new BalancingRatio(Megawatts.Of(95), default, default, Megawatts.Of(100), new RatioRule(0.9m, EmptyArea.Refused)).Of(
                Megawatts.Of(100)
            )
        );

    [Fact]
    public void A_PAI_is_named_by_its_areas_and_a_resources_ratio_is_sought_from_the_widest()
    {
        var start = new DeliveryYear(2021).Intervals.Start;
        var resource = new Resource("G1", new DeliveryYear(2021), "CITY", ResourceType.Generation, default, Sample.Origin)
        {
            Areas = ["CITY", "EAST", "COAST"],
        };
        var facts = Sample.Empty() with
        {
            Emergencies =
            [
                Sample.Emergency("COAST", start + 1, 2),
                Sample.Emergency("CITY", start, 2),
                Sample.Emergency("CITY", start + 1, 1),
                Sample.Emergency("rto", start + 2, 1),
            ],
        };

        var pais = facts.PaisIn(TradingMonth.Of(2021, 6));

        Assert.Equal(["CITY", "CITY + COAST", "RTO"], pais.Select(pai => pai.Area));
        Assert.Equal(["CITY + COAST", "COAST", "CITY"], pais[1].AreasOf(resource));
    }

    [Theory]
    [InlineData("", "", "It needs PJM's bonus_rate, which balancing-ratios does not give.")]
    [InlineData(
        "1000",
        "",
        "It needs PJM's bonus_rate for 2022-01-31 17:05-05:00, which is blank at balancing-ratios.csv line 3."
    )]
    public async Task An_owners_credits_are_blank_if_any_bonus_lacks_its_rate(string first, string second, string reason)
    {
        market.AddPai("2022-01-31 17:05", "2022-01-31 17:10");
        market.Write(
            "balancing-ratios",
            "area,interval,balancing_ratio,bonus_rate",
            $"RTO,2022-01-31 17:00,0.9,{first}",
            $"RTO,2022-01-31 17:05,0.9,{second}"
        );

        var own = (OwnWorkings)(await Settle(own: "G3")).Last;
        var withoutBonus = (OwnWorkings)(await Settle(own: "G1")).Last;

        Assert.Equal(reason, own.Result.Blanks[PjmLine.BonusCredit]);
        Assert.Equal((Money.Zero, true), (((PjmMonth)own.Alone).Result.Credits, ((PjmMonth)own.Alone).Result.ListsOwners));
        Assert.Equal(first == "", withoutBonus.Result.Blanks.Count > 0);
    }

    [Fact]
    public async Task A_month_with_no_emergency_says_so_unless_another_has_one_and_leaves_no_credit_blank()
    {
        Assert.Equal(
            "emergencies has none in 2021-12, so nothing is charged or credited.",
            Assert.Single((await Settle(first: -1, last: -1)).Problems).Cause
        );
        Assert.Empty((await Settle(first: -1)).Problems);
        Assert.Empty(((OwnWorkings)(await Settle(first: -1, last: -1, own: "G3")).Last).Result.Blanks);
    }

    [Fact]
    public void Another_markets_rulebook_is_refused() =>
        Assert.Equal(
            "Rulebook mine is for another market: it has no rules of Capacity Performance. "
                + "Give pjm-2018, or a rulebook that extends it.",
            Assert
                .Throws<RefusedException>(() =>
                    PjmRules.At(new Rulebook("mine", "", [new RuleHistory("invoices", [], Sample.Origin)]), null)
                )
                .Message
        );

    /// <summary>The names of sections and methods are set once in a process, so only a new one sees them mutated.</summary>
    [Fact]
    public async Task Every_section_and_method_is_known_by_its_name_and_must_change_in_June()
    {
        var rules = market.Folder.Write(
            "mine.yaml",
            "extends: pjm-imm-2018\nstop_loss: [{ from: 2021-07-01, method: clearing_price, multiple: 1 }]\n"
                + "assessment_intervals: [{ from: 2021-06-01, method: fixed, intervals: 1 }]"
        );

        Assert.Contains(
            "line 2: stop_loss governs a whole Delivery Year",
            Assert.Single((await Tool.RunFresh("rules", "show", rules)).Refused().Errors.Split("error:")[1..])
        );
    }

    /// <summary>The months are counted from January 2022.</summary>
    private async Task<SettledPeriods> Settle(int first = 0, int last = 0, string own = null)
    {
        var (input, january) = (
            await Sample.Send(new LoadFiles(PjmMarket.Instance, market.Input, new ReadOptions { Own = own })),
            TradingMonth.Of(2022, 1)
        );
        return await Sample.Send(
            new SettlePeriods(input, Sample.Rulebook(SmallEmergency.Rules), january + first, january + last)
        );
    }
}
