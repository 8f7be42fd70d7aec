using System.Text.Json;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

public class AdjustTests
{
    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Each_cause_is_named_with_its_line_and_they_add_up(Provider provider)
    {
        using var ledger = await Published(provider);
        Assert.Equal(JsonValueKind.Null, (await ledger.Do("adjust", "2016-10")).GetProperty("run").ValueKind);
        (await ledger.Run("adjust", "2016-11")).Refused("2016-11 has not been published");

        await ledger.Import(SmallerOutage, Costs + "2016-10,load_following,,330000", Metering + "COAL,2016-11-01 08:00,1");
        var adjustment = await ledger.Do("adjust", "2016-10");

        Assert.Equal(
            ["costs 2016-10, load_following: amount 300,000 to 330,000", "outages O2 of COAL: mw 600 to 300"],
            Causes(adjustment)
        );
        Assert.All(adjustment.Rows("causes", "source"), source =>
            Assert.EndsWith(".csv line 2 (ledger entry 4)", source, StringComparison.Ordinal)
        );
        Assert.Equal(adjustment.ByLine("differences"), adjustment.ByLine("causes"));

        // RETAIL has two thirds of the IRCR.
        Assert.Equal(20_000m, adjustment.ByLine("differences")["RETAIL load_following"]);
    }

    [Fact]
    public async Task Many_changes_are_taken_a_dataset_at_a_time_and_one_that_cannot_stand_alone_goes_with_the_next()
    {
        using var ledger = await Published(Sqlite);
        await ledger.Import(
            Outages
                + string.Join('\n', Enumerable.Range(0, 50).Select(i => $"N{i},GAS,forced,2016-10-20 09:00,2016-10-20 10:00,5")),
            "month,from_participant,to_participant,credits_mw\n2016-10,ALPHA,RETAIL,550",
            "facility,from,credits_mw\nCOAL,2015-10-01,1550"
        );
        var adjustment = await ledger.Do("adjust", "2016-10");

        Assert.Equal(
            [
                "allocations 2016-10, ALPHA, RETAIL: added; with credits COAL, 2015-10-01: credits_mw 1,500 to 1,550",
                "outages: 50 changes",
            ],
            Causes(adjustment)
        );
        Assert.Equal(adjustment.ByLine("differences"), adjustment.ByLine("causes"));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Another_rulebook_is_the_only_cause_whichever_looks_further_back(Provider provider)
    {
        using var ledger = await Published(provider);
        await ledger.Import(Rates + "2016-01-01,2");
        foreach (var (from, to) in new[] { ("rc-2013-20", "pre-rc-2013-20"), ("pre-rc-2013-20", "rc-2013-20") })
        {
            Assert.Equal([$"the rulebook: {from} to {to}"], Causes(await ledger.Do("adjust", "2016-10", "--rules", to)));
            await ledger.Do("publish", "2016-10");
            Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", to), await ledger.Written("export", "2016-10"));
            Assert.Empty((await ledger.Do("adjust", "2016-10")).Rows("differences"));
        }
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_reading_makes_the_next_month_stale_through_the_look_back(Provider provider)
    {
        // GAS runs only in October's last interval, which alone makes it eligible for a rebate in November.
        using var ledger = await Empty(provider);
        var market = SmallMarket.Write(
            ledger.Files,
            months: 3,
            "O1,COAL,forced,2016-11-10 09:00,2016-11-10 10:00,100",
            windStatus: "operating"
        );
        ledger.Files.Edit("market/metering.csv", ",20\n", ",0\n");
        await ledger.Do("import", market);
        await ledger.Import(Metering + "GAS,2016-11-01 07:30,20");
        await ledger.Do("run", "2016-10", "--to", "2016-12");
        await ledger.Do("publish", "2016-10", "--to", "2016-12");

        await ledger.Import(Metering + "GAS,2016-11-01 07:30,0");

        Assert.Equal(["2016-11 the look-back windows True"], Later(await ledger.Do("adjust", "2016-10")));
        var november = await ledger.Do("adjust", "2016-11");
        Assert.Equal(["metering GAS 2016-11-01 07:30: 20 MWh to 0 MWh"], Causes(november));

        // 100 MW x 2 intervals x 6 x $14,880 / 1,440.
        Assert.Equal(-12_400m, november.ByLine("differences")["BETA capacity_rebate"]);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_smaller_refund_makes_a_later_month_stale_through_the_caps(Provider provider)
    {
        // At a factor of 6, October and November each cost COAL half of its year's payments, so March's day is forgiven.
        using var ledger = await SmallMarket.Published(
            provider,
            months: 6,
            windStatus: "operating",
            outages: """
            O1,COAL,forced,2016-10-01 08:00,2016-11-01 08:00,100
            O2,COAL,forced,2016-11-01 08:00,2016-12-01 08:00,100
            O3,COAL,forced,2017-03-10 08:00,2017-03-11 08:00,100
            """
        );
        await ledger.Import(Outages + "O1,COAL,forced,2016-10-01 08:00,2016-11-01 08:00,50");

        var october = await ledger.Do("adjust", "2016-10");
        Assert.Equal(50 * 6 * 14_880m, october.ByLine("differences")["ALPHA capacity_cost_refund"]);
        Assert.Equal(
            ["2017-03 the annual caps True"],
            Later(october).Where(month => month.EndsWith("True", StringComparison.Ordinal))
        );

        // Until October's correction is published, March stands on what October was charged.
        Assert.Empty((await ledger.Do("adjust", "2017-03")).Rows("differences"));
        var exported = await ledger.Written("export", "2017-03", "--inputs");
        await AuditTests.AssertSettlesAlone(ledger, exported, "2017-03");
        await ledger.Import(Costs + "2017-03,load_following,,1000");
        await ledger.Do("adjust", "2017-03");
        await ledger.Do("publish", "2017-03");
        await AuditTests.AssertSettlesAlone(ledger, await ledger.Written("export", "2017-03", "--inputs"), "2017-03");

        await ledger.Import(Costs + "2017-03,load_following,,2000");
        await ledger.Do("adjust", "2017-03");
        await ledger.Do("publish", "2016-10");
        (await ledger.Run("publish", "2017-03")).Refused("different room under the annual caps");

        var march = await ledger.Do("adjust", "2017-03");
        Assert.Equal(-100 * 48 * 6 * 10m, march.ByLine("differences")["ALPHA capacity_cost_refund"]);
        Assert.Contains(
            "earlier months' refunds, through the annual caps ALPHA capacity_cost_refund -288000.00",
            march.Rows("causes", "cause", "participant", "line", "difference")
        );
        await ledger.Do("publish", "2017-03");
        await ledger.Verified();
    }

    [Fact]
    public async Task Proven_output_reaches_months_beyond_the_windows_and_the_Capacity_Year()
    {
        using var ledger = await SmallMarket.Published(Sqlite, months: 13);
        await ledger.Import(Metering + "WIND,2016-10-05 12:00,15\nWIND,2016-10-05 12:30,15");

        Assert.Contains("2017-10 the look-back windows True", Later(await ledger.Do("adjust", "2016-10")));
    }

    [Fact]
    public async Task Readings_that_only_a_new_status_needs_are_not_shown_as_changes()
    {
        using var ledger = await SmallMarket.Published(Sqlite, months: 2, windStatus: "operating");
        await ledger.Import(SmallMarket.Facilities + "WIND,GAMMA,non_scheduled,2016-09-01,,below_required_level,50,30");

        Assert.Equal(
            ["facilities WIND, 2016-09-01: status operating to below_required_level"],
            Causes(await ledger.Do("adjust", "2016-11"))
        );
    }

    [Fact]
    public async Task A_spell_below_the_Required_Level_years_ago_is_a_cause()
    {
        using var ledger = await SmallMarket.Published(Sqlite, months: 1);
        await ledger.Import(Metering + "WIND,2014-01-05 12:00,15\nWIND,2014-01-05 12:30,15");

        var import = await ledger.Import(
            SmallMarket.Facilities + "WIND,GAMMA,non_scheduled,2014-01-01,2014-01-31,below_required_level,50,30"
        );

        Assert.Equal(["2016-10 the look-back windows"], import.Rows("touched_months", "month", "through"));
        Assert.Equal(
            ["facilities WIND, 2014-01-01: added", "metering WIND: 2 readings from 2014-01-05 12:00 to 2014-01-05 13:00"],
            Causes(await ledger.Do("adjust", "2016-10"))
        );
    }

    private static IEnumerable<string> Causes(JsonElement adjustment) => adjustment.Rows("causes", "cause").Distinct();

    private static string[] Later(JsonElement adjustment) => adjustment.Rows("later_months", "month", "through", "stale");
}
