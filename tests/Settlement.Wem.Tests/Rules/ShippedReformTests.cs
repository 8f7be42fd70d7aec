using static Settlement.Wem.Amounts.StatementLine;

namespace Settlement.Wem.Tests.Rules;

/// <summary>
/// The shipped reforms of refunds and rebates. Spare capacity is ample, so the factor is about 0.25, and Y is $10.
/// </summary>
public sealed class ShippedReformTests
{
    [Fact]
    public async Task A_refund_floor_of_one_charges_the_whole_payment() =>
        // 100 MW × 1 × $10
        Assert.Equal(-1_000, (await Market().Settle(Engine.Load("refund-floor-of-one")))["ALPHA", CapacityCostRefund]);

    [Fact]
    public async Task Refunds_to_retailers_keeps_the_dynamic_factor_and_lowers_the_shared_cost()
    {
        var (usual, reformed) = (await Market().Settle(), await Market().Settle(Engine.Load("refunds-to-retailers")));

        Assert.Equal(usual["ALPHA", CapacityCostRefund], reformed["ALPHA", CapacityCostRefund]);
        Assert.Equal(0, reformed["BETA", CapacityRebate]);
        Assert.Equal(-usual["ALPHA", CapacityCostRefund], reformed["RETAIL", SharedCost] - usual["RETAIL", SharedCost]);
    }

    [Fact]
    public async Task Rebates_to_all_available_pays_a_generator_that_never_ran()
    {
        var (usual, reformed) = (await Market().Settle(), await Market().Settle(Engine.Load("rebates-to-all-available")));

        // The pool is 100 × 10 × (0.25 + 0.75 / 4,320) = 250.17, and IDLE has half of the weight.
        Assert.Equal((0m, 125.09m), (usual["GAMMA", CapacityRebate], reformed["GAMMA", CapacityRebate]));
    }

    [Fact]
    public async Task No_Net_STEM_refund_leaves_it_out()
    {
        var market = Market().NetStem("BETA", "2016-10-05 12:00", 40);

        Assert.Equal(-100, (await market.Settle())["BETA", CapacityCostRefund]); // 40 MW × 0.25 × $10
        Assert.Equal(0, (await market.Settle(Engine.Load("no-net-stem-refund")))["BETA", CapacityCostRefund]);
    }

    [Fact]
    public async Task A_collected_pool_rebates_only_what_the_cap_let_through()
    {
        // COAL's cap is 100 × 14,880 × 12 = 17,856,000, of which $50 is left.
        var market = Market().Opening(CapScope.Facility, "COAL", 17_855_950);

        Assert.Equal(250.17m, (await market.Settle())["BETA", CapacityRebate]);
        Assert.Equal(50, (await market.Settle(Engine.Load("collected-pool")))["BETA", CapacityRebate]);
    }

    [Fact]
    public async Task A_rulebook_stored_without_the_cycles_sections_still_settles()
    {
        var older = Engine.NewRules with
        {
            Sections =
            [
                .. Engine
                    .NewRules.Sections.Where(history => history.Section is not ("benchmark" or "security" or "special_price"))
                    .Select(history =>
                        history with
                        {
                            Entries =
                            [
                                .. history.Entries.Select(entry =>
                                    entry with
                                    {
                                        Values = [.. entry.Values.Where(value => value.Key != "price_step")],
                                    }
                                ),
                            ],
                        }
                    ),
            ],
        };
        var market = Market().Priced(223_200, 3_000, 3_210, auction: 178_560.001m);

        Assert.Empty(older.Check(MonthRules.Sections));
        Assert.Equal(-250.17m, (await market.Settle(older))["ALPHA", CapacityCostRefund]);
        Assert.Contains(
            "$178,560.001, is not a multiple of $0.01, as clause 4.18.2(b) requires",
            await market.Refusal(),
            StringComparison.Ordinal
        );
    }

    private static Scenario Market() =>
        new Scenario()
            .Generator("COAL", "ALPHA", 100)
            .Generator("GAS", "BETA", 2_000, runningAt: 100)
            .Generator("IDLE", "GAMMA", 2_000)
            .Outage("COAL", "2016-10-04 12:00", 100);
}
