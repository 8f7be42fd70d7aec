using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;
using static Settlement.Studies.Tests.Screens.SmallMarket;

namespace Settlement.Studies.Tests.Screens;

public class GenerationTests
{
    [Theory]
    [InlineData("A", "G1", 60, "G1", 80, null, null, null)]
    [InlineData("B", "G1", 150, "G2", 150, nameof(Conduct.EconomicWithholding), 70, 33_000)]
    [InlineData("C", "G1", 70, "G1", 80, null, null, null)]
    [InlineData("D", "G2", 150, "G1", 150, nameof(Conduct.PricingUp), 70, 35_000)]
    [InlineData("E", "G3", 300, "G1", 80, null, null, null)]
    [InlineData("F", "G1", null, "G2", 200, nameof(Conduct.PhysicalWithholding), 120, 58_000)]
    public void The_papers_figures(
        string figure,
        string unit,
        int? offer,
        string dispatched,
        int price,
        string? conduct,
        int? impact,
        int? gain
    )
    {
        var owner = $"P{unit[1]}";
        var small = ThreeUnits(nuclearOwner: owner).Offer(unit, offer ?? 0, offer is null ? 0 : null).Clear();

        var finding = small.Finding(owner);

        Assert.True(small[dispatched].Scheduled(Timeframe.Rt, Now) == 100, $"Figure {figure} dispatches {dispatched}.");
        Assert.Equal((conduct is null ? Verdict.NoConduct : Verdict.PresumedExercise, impact, gain), finding.Outcome());
        Assert.Equal(
            (price, conduct is null ? null : 80, conduct ?? ""),
            (finding.ActualPrice, finding.CompetitivePrice, string.Concat(finding.Conduct))
        );
        Assert.All(small.Findings().Where(other => other.Owner.Participant != owner), other =>
            Assert.Equal(Verdict.NoConduct, other.Verdict)
        );
    }

    [Theory]
    [InlineData("G1", "P1", -2000)]
    [InlineData("G2", "P2", 0)]
    public void Figures_B_and_D_do_not_pay_without_the_nuclear_unit(string unit, string owner, int gain) =>
        Assert.Equal(
            (Verdict.NotProfitable, 70, gain),
            ThreeUnits(nuclearOwner: "P4").Offer(unit, 150).Clear().Finding(owner).Outcome()
        );

    [Theory]
    [InlineData(130, nameof(Verdict.NoPriceImpact))]
    [InlineData(130.01, nameof(Verdict.PresumedExercise))]
    public void The_price_must_rise_by_more_than_50(decimal offer, string verdict) =>
        Assert.Equal(verdict, ThreeUnits().Offer("G1", offer).Clear().Finding().Verdict.ToString());

    [Theory]
    [InlineData(30, nameof(TestResult.NotTriggered))]
    [InlineData(29.99, nameof(TestResult.Triggered))]
    [InlineData(0, nameof(TestResult.NotEvaluated))]
    public void Or_it_must_more_than_double(decimal cost, string result)
    {
        var finding = new SmallMarket(Unit("G", "P1")).Costs("G", cost).Offer("G", 60).Clear(50).Finding();

        Assert.Equal(result, finding.Test("price_rise_share").Result.ToString());
        Assert.Equal(cost == 30 ? Verdict.NoPriceImpact : Verdict.PresumedExercise, finding.Verdict);
    }

    [Theory]
    [InlineData(85, false)]
    [InlineData(85.01, true)]
    public void With_no_history_an_offer_must_be_more_than_5_over_cost(decimal offer, bool flagged) =>
        Assert.Equal(flagged, ThreeUnits().Offer("G2", offer).Clear().Finding("P2").NeedsReview);

    [Fact]
    public void An_offer_that_only_recovers_a_start_is_not_flagged_unless_the_unit_ran_overnight()
    {
        // A start adds 3,000 / 3 / 10 MW = $100 to MAXAIC, making it 180.
        var small = ThreeUnits(nuclearOwner: "P2").Offer("G2", 150).Clear();
        small["G2"].Costs[0] = small["G2"].Costs[0] with { StartupCost = 3000, MinRunHours = 3 };
        foreach (var hour in Enumerable.Range(Now - 17, 17))
        {
            small.Schedule("G2", 1, hour);
        }

        Assert.Equal(
            (Verdict.NoConduct, 180),
            (small.Finding("P2").Verdict, small.Finding("P2").Test("offer_above_max_average_cost").Threshold)
        );
        Assert.Equal(Verdict.PresumedExercise, small.Schedule("G2", 1, Now - 18).Finding("P2").Verdict);
    }

    [Theory]
    [InlineData(50, nameof(Verdict.BelowMateriality))]
    [InlineData(50.01, nameof(Verdict.NoConduct))]
    public void Only_a_price_above_50_is_tested(decimal price, string verdict) =>
        Assert.Equal(verdict, ThreeUnits().Clear().Price(price, 600).Finding().Verdict.ToString());

    [Fact]
    public void A_nuclear_unit_may_offer_any_price_but_must_offer()
    {
        Assert.Equal(Verdict.NoConduct, ThreeUnits().Offer("N", 500).Clear().Finding().Verdict);
        Assert.Equal([Conduct.PhysicalWithholding], ThreeUnits().Offer("N", 10, 350).Clear().Finding().Conduct);
    }

    [Fact]
    public void Only_a_wholly_contracted_portfolio_is_exempt_and_a_part_contract_lowers_the_gain()
    {
        Finding With(decimal nuclearShare) =>
            ThreeUnits(change: unit => unit with { FixedShare = unit.Id == "N" ? nuclearShare : 1, FixedPrice = 90 })
                .Offer("G1", 150)
                .Clear()
                .Finding();

        Assert.Equal(Verdict.Exempt, With(1).Verdict);

        // 0.2 × 500 MW gains $70, and G1 forgoes 100 MW at 90 − 60.
        Assert.Equal((Verdict.PresumedExercise, 70, 7000 - 3000), With(0.8m).Outcome());
    }

    [Theory]
    [InlineData(100, 80, "", false)]
    [InlineData(100, 79.9, "unit_unoffered_share", true)]
    [InlineData(1000, 900, "", false)]
    [InlineData(1000, 899.9, "unit_unoffered_mw", true)]
    public void A_unit_may_leave_a_fifth_or_100_MW_unoffered(decimal capacity, decimal offered, string limb, bool flagged)
    {
        var finding = new SmallMarket(Unit("G", "P1", capacity), Unit("BIG", "P1", 5000))
            .Costs("G", 20)
            .Offer("G", 20, offered)
            .Offer("BIG", 20)
            .Price(80, 500)
            .Finding();

        Assert.Equal(
            (limb, flagged),
            (
                string.Concat(
                    finding.Tests.Where(test => test.Triggers && test.Test.Contains("_unoffered_")).Select(test => test.Test)
                ),
                finding.NeedsReview
            )
        );
    }

    [Theory]
    [InlineData(OutageType.Forced, 300, 150, false)]
    [InlineData(OutageType.Forced, 300, 151, true)]
    [InlineData(OutageType.Derate, 500, 200, false)]
    [InlineData(OutageType.Derate, 500, 201, true)]
    [InlineData(OutageType.PlannedExtension, 300, 300, true)]
    [InlineData(OutageType.Planned, 300, 300, false)]
    [InlineData(OutageType.Segregated, 300, 300, false)]
    internal void A_unit_may_lose_half_or_200_MW_of_what_it_lately_offered(
        OutageType type,
        decimal capacity,
        decimal lost,
        bool flagged
    )
    {
        var small = new SmallMarket(Unit("G", "P1", capacity), Unit("BIG", "P1", 5000))
            .Costs("G", 20)
            .Outage("G", type, lost)
            .Offer("G", 20)
            .Offer("BIG", 20)
            .Price(80, 500);

        Assert.Equal(flagged, small.Offer("G", 20, hour: Now - (90 * 24)).Offer("BIG", 20, hour: Now - 24).Finding().NeedsReview);
        Assert.False(small.Offer("G", 20, 0, Now - (90 * 24)).Offer("G", 20, hour: Now - (91 * 24)).Finding().NeedsReview);
    }

    [Fact]
    public void A_portfolio_row_flags_each_unit_whose_missing_capacity_is_in_the_money()
    {
        // Each holds back 15%: under a unit's 20%, over the portfolio's 10%. C would not have run at $80.
        var small = new SmallMarket(Unit("A", "P1"), Unit("B", "P1"), Unit("C", "P1")).Price(80, 100);
        foreach (var (id, cost) in new[] { ("A", 20), ("B", 79), ("C", 80) })
        {
            small.Costs(id, cost).Offer(id, cost, 85);
        }

        Assert.Equal(["A", "B"], small.Finding().Resources);
    }

    [Fact]
    public void A_forced_outage_is_restored_for_the_second_clearing() =>
        Assert.Equal(
            (Verdict.PresumedExercise, 120, 58_000),
            ThreeUnits().Offer("G1", 60, hour: Now - 24).Outage("G1", OutageType.Forced, 100).Clear().Finding().Outcome()
        );

    [Fact]
    public void Imports_that_replace_withheld_capacity_take_away_its_impact()
    {
        // An hour ahead, 100 MW of imports at $70 fill the gap. Had G1 offered they would not have come, so real time is the
        // same.
        var finding = ThreeUnits(others: Unit("I", "P4", 100, ResourceKind.Import))
            .Offer("I", 70)
            .Offer("G1", 0, 0)
            .Clear()
            .Finding();

        Assert.Equal((Verdict.NoPriceImpact, 0, null), finding.Outcome());
        Assert.Equal(-100, finding.Simulation.ExtraNetImports);
    }

    [Fact]
    public void The_models_own_error_is_noted_and_not_charged_to_the_participant()
    {
        var finding = ThreeUnits().Offer("G1", 150).Clear(predispatch: false).Price(140, 600).Finding();

        Assert.Equal((70, 70), (finding.CompetitivePrice, finding.PriceImpact));
        Assert.Equal([Note.NoPredispatch, Note.CostBasedReference, Note.BaselineMismatch], finding.Notes);
    }

    [Fact]
    public void An_explanation_ends_the_event_only_while_it_lasts()
    {
        var small = ThreeUnits().Offer("G1", 0, 0).Clear();
        small.Market.Explanations.Add(
            new StatedReason(
                "P1",
                "G1",
                small.Market.Timeline.Start(Now - 1).ToInstant(),
                small.Market.Timeline.Start(Now).ToInstant(),
                "A test"
            )
        );
        Assert.Equal(Verdict.PresumedExercise, small.Finding().Verdict);

        small.Market.Explanations[0] = small.Market.Explanations[0] with
        {
            End = small.Market.Timeline.Start(Now + 1).ToInstant(),
        };
        Assert.Equal(Verdict.Explained, small.Finding().Verdict);
    }

    [Theory]
    [InlineData(Note.NoPrice)]
    [InlineData(Note.NoDemand)]
    [InlineData(Note.NoCosts)]
    [InlineData(Note.NoOffers)]
    [InlineData(Note.NoSchedules)]
    [InlineData(Note.NoFixedPrice)]
    internal void Missing_data_never_clears_anybody(Note missing)
    {
        var small = ThreeUnits(change: unit =>
                unit.Id == "G1" && missing == Note.NoFixedPrice ? unit with { FixedShare = 0.5m } : unit
            )
            .Offer("G1", 150)
            .Clear();
        Action remove = missing switch
        {
            Note.NoPrice => () => small.Market[Timeframe.Rt, Now] = null,
            Note.NoDemand => () => small.Price(150),
            Note.NoCosts => small["G1"].Costs.Clear,
            Note.NoOffers => () => small.Market.Resources.ToList().ForEach(record => record.Offers.Set(Now)),
            Note.NoSchedules => () => small.Market.Resources.ToList().ForEach(record => small.Schedule(record.Id, 0)),
            _ => () => { },
        };
        remove();

        small.Finding().LacksData(missing);
    }

    [Fact]
    public void Costs_that_no_test_needs_may_be_missing()
    {
        var small = ThreeUnits().Offer("G1", 150).Clear();
        small["N"].Costs.Clear();

        Assert.Equal((Verdict.PresumedExercise, 70, 33_000), small.Finding().Outcome());
    }

    [Theory]
    [InlineData("2023-04-01", nameof(Verdict.NoPriceImpact))]
    [InlineData("2023-05-01", nameof(Verdict.PresumedExercise))]
    public void A_threshold_changes_from_its_date(string from, string verdict)
    {
        var small = ThreeUnits().Offer("G1", 150).Clear();
        small.Rulebook = Reform($"screen_price_impact:\n  - from: {from}\n    rise: 70\n");

        Assert.Equal(verdict, small.Finding().Verdict.ToString());
    }
}
