using System.Text.Json;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

/// <summary>The cycle's commands and an import state the same facts, and neither may undo or double the other's.</summary>
public class CycleTests
{
    private const string Credits = "facility,from,to,credits_mw,arrangement,special_price\n";
    private const string Cycles = "capacity_year,brcp,requirement_mw,credits_assigned_mw,auction_price\n";
    private const string OwnCredits = Credits + "PEAK,2015-10-01,,340,,\nPEAK,2016-10-01,,60,,";
    private const string Restated =
        "PEAK,2016-10-01,2017-09-30,40,NEW,300000\nPEAK,2015-10-01,2016-09-30,340,,\nPEAK,2017-10-01,,400,,\n";
    private const string Nominate =
        "cycle special-price --facility PEAK --year 2016/17 --mw 40 --capital-cost 90000000 --price 300000 --name NEW";
    private const string Auction = "cycle auction --year 2016/17 --bilateral 2500";

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Every_kind_of_record_is_read_back_and_reaches_a_published_month(Provider provider)
    {
        const string reasons = "Too high: \u96fb \"WACC\"";
        using var ledger = await Imported(provider);
        await ledger.Import(OwnCredits);
        var report = ledger.Files.Write("report.pdf", [0, 255, 13, 10]);
        await ledger.Do([.. Words("cycle benchmark draft --year 2016/17 --brcp 250000 --attach"), report]);
        await Do(ledger, "cycle benchmark final --year 2016/17");
        await ledger.Do([.. Words("cycle benchmark reject --year 2016/17 --reasons"), reasons]);
        await Do(
            ledger,
            "cycle benchmark final --year 2016/17 --brcp 240000",
            "cycle benchmark approve --year 2016/17",
            "cycle benchmark notice --year 2016/17 --from 2015-05-01"
        );
        await ledger.Do([.. Words(Auction), Offers(ledger, 210_000)]);
        await Do(
            ledger,
            "cycle benchmark review --completed 2012-02-29",
            Nominate,
            "cycle security lodge --facility PEAK --amount 500000",
            Draw(300_000)
        );
        await ledger.Do("forecast", ledger.Csv("interval,load_mw,non_scheduled_mw\n2016-11-01 17:00,2500,100"), "--publish");
        var run = await ledger.Do("run", "2016-10");
        await ledger.Do("publish", "2016-10");
        var summary = await ledger.Do("cycle", "summary");

        Assert.Equal(
            ["draft ", "final ", $"rejected {reasons}", "final ", "approved ", "in_force "],
            summary.Rows("steps", "step", "note")
        );
        Assert.Equal(("240000.00", "2017-02-28"), (summary.Text("current_brcp"), summary.Text("review_due")));
        Assert.Equal(["PEAK 200000.00"], (await ledger.Do("cycle", "security", "list")).Rows("accounts", "facility", "held"));
        Assert.Equal(
            File.ReadAllBytes(report),
            File.ReadAllBytes(Path.Join(await ledger.Written("log", "--entry", "3"), "report.pdf"))
        );

        // BETA sells the operator 1,000 + 360 - 500 MW at 210,000 / 12, and has 200 MW at 240,000 / 12 and 40 MW at 300,000 / 12.
        Assert.Equal((860 * 17_500m, (200 * 20_000m) + (40 * 25_000m)), Payments(run));

        // The published forecast is all that covers this interval, which has no metering.
        Assert.Single(
            (await ledger.Do(Words("exposure --facility COAL --hours 0.5 --start 2016-11-01T17:00"))).Rows("intervals")
        );
        Assert.Equal(16, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Old_credits_in_a_changed_file_do_not_come_back_beside_a_special_price(Provider provider)
    {
        using var ledger = await Nominated(provider);

        var import = await ledger.Import(OwnCredits + "\nWIND,2017-10-01,,5,,");

        Assert.Equal(["1 0 2"], import.Rows("datasets", "new", "changed", "unchanged"));
        Assert.Equal(
            2,
            Causes(import)
                .Count(cause =>
                    cause.Contains(
                        "before special price arrangement NEW (ledger entry 3), so it is passed over",
                        StringComparison.Ordinal
                    )
                )
        );
        await ledger.Do("import", ledger.Csv(OwnCredits), "--again");
        await AssertStandardCredits(ledger, 360);
    }

    [Fact]
    public async Task Credits_are_corrected_under_a_special_price_only_by_a_file_that_has_its_rows()
    {
        using var ledger = await Nominated(Sqlite);
        string[] unaware =
        [
            Credits + "PEAK,2015-10-01,,345,,\nPEAK,2016-10-01,,60,,",
            Credits + "PEAK,2016-10-01,2017-09-30,30,,",
            Credits + "PEAK,2016-10-01,2017-09-30,40,OUR-NAME,300000",
            "Market Participant,Facility,2016-17\nBETA,PEAK,400",
        ];

        foreach (var table in unaware)
        {
            (await ledger.Run("import", ledger.Csv(table))).Refused(
                "line 2: a special price arrangement restated the credits of PEAK",
                "PEAK,2016-10-01,2017-09-30,40,NEW,300000"
            );
        }

        await ledger.Import(Credits + Restated + "PEAK,2016-10-01,2017-09-30,365,,");
        (await ledger.Run("import", ledger.Csv(OwnCredits), "--again")).Refused("restated the credits of PEAK");
        await AssertStandardCredits(ledger, 365);
    }

    [Fact]
    public async Task A_replacement_keeps_and_names_the_rows_that_the_cycle_stated()
    {
        using var ledger = await Imported(Sqlite);
        await Do(ledger, "cycle security lodge --facility PEAK --amount 500000", Draw(300_000));
        var import = await ledger.Do("import", "--replace", ledger.Csv(Costs + "2016-10,load_following,,250000"));

        Assert.Equal(["cycle-row-kept"], import.Rows("problems", "code"));
        Assert.Equal(["2016-10, load_following changed"], import.Rows("changes", "row", "change"));
    }

    [Fact]
    public async Task An_arrangement_is_undone_by_withdrawing_it_and_raising_the_standard_row()
    {
        using var ledger = await Nominated(Sqlite);

        await ledger.Withdraw(Credits + "PEAK,2016-10-01,2017-09-30,40,NEW,300000");
        await ledger.Do("import", ledger.Csv(OwnCredits), "--again");
        await ledger.Import(Credits + "PEAK,2016-10-01,2017-09-30,400,,");

        Assert.Equal((900 * 14_880m, 200 * 20_000m), Payments(await ledger.Do("run", "2016-10")));
    }

    [Fact]
    public async Task An_import_takes_away_neither_the_price_of_a_notice_nor_that_of_an_auction()
    {
        using var ledger = await Imported(Sqlite);
        await Do(
            ledger,
            "cycle benchmark draft --year 2016/17 --brcp 240000",
            "cycle benchmark final --year 2016/17",
            "cycle benchmark approve --year 2016/17",
            "cycle benchmark notice --year 2016/17 --from 2015-05-01"
        );
        await ledger.Do([.. Words(Auction), Offers(ledger, 210_000)]);

        Assert.Contains(
            "passed over",
            Assert.Single(Causes(await ledger.Import(Cycles + "2016/17,223200,3000,3210,\n2017/18,200000,3000,3210,"))),
            StringComparison.Ordinal
        );
        (await ledger.Run("import", ledger.Csv(Cycles + "2016/17,223200,3000,3215,"))).Refused(
            "column brcp: the notice in entry 5 put $240,000.00 in force",
            "column auction_price: the auction in entry 6 priced 2016/17 at $210,000.00"
        );
        await ledger.Import(Cycles + "2016/17,240000,3000,3215,210000");
        (await ledger.Run("import", ledger.Csv(Cycles + "2016/17,240000,3000,3210,"))).Refused("the auction in entry 6");
        Assert.Equal(900 * 17_500m, Payments(await ledger.Do("run", "2016-10")).Standard);

        await ledger.Withdraw(Cycles + "2016/17,240000,3000,3215,210000");
        Assert.Contains(
            "takes its place",
            Assert.Single(Causes(await ledger.Do("import", Path.Join(WorkedExample, "cycles.csv"), "--again"))),
            StringComparison.Ordinal
        );
        Assert.Equal(900 * 14_880m, Payments(await ledger.Do("run", "2016-10")).Standard);
    }

    [Fact]
    public async Task Security_that_was_drawn_is_neither_lost_to_an_import_nor_counted_twice()
    {
        const string own = Costs + "2016-10,security_other,BETA,1000\n2016-10,security_supplementary,,7000";
        using var ledger = await Imported(Sqlite);
        await ledger.Import(own);
        await Do(ledger, "cycle security lodge --facility PEAK --amount 500000", Draw(200_000), Draw(70_000));

        (await ledger.Run(Words(Draw(7_000)))).Refused("2016-10 already has $7,000.00 of security from", "line 3");
        Assert.Contains(
            "passed over",
            Assert.Single(Causes(await ledger.Import(own + "\n2016-11,load_following,,5"))),
            StringComparison.Ordinal
        );
        (await ledger.Run("import", ledger.Csv(Costs + "2016-10,security_other,BETA,2000"))).Refused(
            "$271,000.00 here since the draw in entry 5"
        );
        (await ledger.Run("import", ledger.Csv(Costs + "2016-10,security_other,,70000"))).Refused(
            "would count $70,000.00 of it again"
        );
        (await ledger.Run("import", ledger.Csv(Costs + "2016-10,security_supplementary,,207000"))).Refused(
            "would count $200,000.00 of it again"
        );
        Assert.Contains(
            "is added to that",
            Assert.Single(Causes(await ledger.Import(Costs + "2016-10,security_other,,500"))),
            StringComparison.Ordinal
        );

        // 1,000 + 7,000 + 200,000 + 70,000 + 500.
        Assert.Equal(
            "278500.00",
            Results
                .Read(await ledger.Written("run", "2016-10"), "2016-10", "market.csv")
                .Single(row => row["item"] == "security_drawn")["amount"]
        );
    }

    [Fact]
    public async Task An_auction_under_a_higher_limit_does_not_stop_later_imports()
    {
        using var ledger = await Imported(Sqlite);
        var rules = ledger.Files.Write(
            "higher.yaml",
            "extends: rc-2013-20\nauction:\n  - from: 2016-10-01\n    share_of_benchmark: 1.5\n"
        );
        await ledger.Do([.. Words(Auction), Offers(ledger, 300_000), "--rules", rules]);

        await ledger.Import(SmallerOutage);

        Assert.Equal(900 * 25_000m, Payments(await ledger.Do("run", "2016-10", "--rules", rules)).Standard);
        (await ledger.Run("run", "2016-10")).Refused("above the limit of $245,520.00");
        (await ledger.Run("import", ledger.Csv(Cycles + "2017/18,223200,3000,3210,300000"))).Refused(
            "above the limit of $245,520.00"
        );
        await ledger.Do("import", ledger.Csv(Cycles + "2017/18,223200,3000,3210,300000"), "--rules", rules);
    }

    [Fact]
    public async Task A_ledger_of_the_other_market_takes_no_record_of_the_cycle()
    {
        using var ledger = await Empty(Sqlite);
        await ledger.Import("zone,net_cone_per_mw_day\nEAST,300");

        (await ledger.Run(Words("cycle benchmark draft --year 2016/17 --brcp 240000"))).Refused("a ledger holds one market");
    }

    private static string[] Words(string command) => command.Split(' ');

    private static string Draw(int amount) => $"cycle security draw --facility PEAK --month 2016-10 --amount {amount}";

    private static string Offers(TestLedger ledger, int price) =>
        ledger.Csv($"participant,facility,mw,price\nALPHA,COAL,500,{price}");

    private static string[] Causes(JsonElement import) =>
        [.. import.Rows("problems", "cause").Where(cause => cause.Contains(" entry ", StringComparison.Ordinal))];

    private static (decimal Standard, decimal Special) Payments(JsonElement run)
    {
        var beta = run.GetProperty("statements").EnumerateArray().Single(row => row.Text("participant") == "BETA");
        return (beta.GetProperty("credit_payment").GetDecimal(), beta.GetProperty("special_price_payment").GetDecimal());
    }

    private static async Task Do(TestLedger ledger, params string[] commands)
    {
        foreach (var command in commands)
        {
            await ledger.Do(Words(command));
        }
    }

    /// <summary>PEAK grows from 340 MW to 400, and entry 3 moves 40 of those to the arrangement NEW for one year.</summary>
    private static async Task<TestLedger> Nominated(Provider provider)
    {
        var ledger = await Imported(provider);
        await ledger.Import(OwnCredits);
        await Do(ledger, Nominate);
        return ledger;
    }

    /// <summary>Beside PEAK, BETA has 1,000 standard MW less 500 allocated, and 200 MW at 240,000 / 12.</summary>
    private static async Task AssertStandardCredits(TestLedger ledger, int peak) =>
        Assert.Equal(((500 + peak) * 14_880m, (200 * 20_000m) + (40 * 25_000m)), Payments(await ledger.Do("run", "2016-10")));
}
