using NodaTime;
using Settlement.Files.Rulebooks;
using Settlement.Ledger.Databases;
using Settlement.Wem;
using Settlement.Wem.Input;
using static Settlement.Testing.SmallLoads;

namespace Settlement.Ledger.Tests;

/// <summary>
/// Entry 1 is the worked example, entry 2 its meters, entry 3 the draft of its IRCRs and entry 4 their adoption.
/// </summary>
public class LoadTests
{
    private const string Later = "20160901060000";

    [Theory]
    [On(Provider.Sqlite)]
    [On(Provider.PostgreSql)]
    [On(Provider.SqlServer)]
    public async Task Adopted_IRCRs_settle_the_month_and_replay_and_revised_meters_make_them_stale(Provider provider)
    {
        using var ledger = await Adopted(provider);
        await ledger.Do("run", "2016-10");
        await ledger.Do("publish", "2016-10", "--date", "2016-12-08");
        Assert.Equal([$"ALPHA {Rounded(Alpha):0.###}", $"RETAIL {Rounded(Retail):0.###}"], await Held(ledger));

        // A day that is not a peak's leaves them as they were, and so does one reading of twelve that stays above the median.
        Assert.Empty((await ledger.Import(Nem12(Day("SHOP", "2016-02-20", Later, 1)))).Rows("stale_inputs", "dataset"));
        Assert.Empty(
            (await ledger.Import(Nem12(Day("SHOP", "2016-02-11", Later, 100, 110, 900)))).Rows("stale_inputs", "dataset")
        );

        var revision = ledger.Csv(Nem12(Day("NEW", "2016-07-12", Later, 50)));
        Assert.Equal(
            ["ircr 2016-10-01 4"],
            (await ledger.Do("import", revision, "--dry-run")).Rows("stale_inputs", "dataset", "from", "adopted_in")
        );
        Assert.Equal(["adopted"], (await ledger.Do("ircr")).Rows("drafts", "state"));
        Assert.Contains("settlement ircr 2016-10", (await ledger.Run("import", revision)).Succeeded().Errors);
        Assert.Equal(["stale"], (await ledger.Do("ircr")).Rows("drafts", "state"));
        Assert.Contains("[adopted-input-stale]", (await ledger.Run("run", "2016-10")).Succeeded().Errors);

        Assert.StartsWith("settlement ircr 2016-10", (await ledger.Do("status")).Rows("items", "next")[0]);

        await ledger.Do("ircr", "2016-10");
        Assert.Equal(
            ["input_draft adopt"],
            (await ledger.Do("status"))
                .Rows("items", "kind", "next_step")
                .Where(item => item.Contains("input", StringComparison.Ordinal))
        );
        Assert.Contains("adjust 2016-10", (await ledger.Run("ircr", "2016-10", "--adopt")).Succeeded().Output);
        Assert.Equal(["adopted"], (await ledger.Do("ircr")).Rows("drafts", "state"));
        Assert.NotEmpty((await ledger.Do("adjust", "2016-10")).ByLine("differences"));
        await ledger.Do("replay", "2016-10", "--version", "1");
        Assert.Equal(2, (await ledger.Do("verify")).GetProperty("adoptions").GetInt32());
    }

    [Fact]
    public async Task A_draft_that_was_made_before_the_meters_were_revised_is_published_only_with_a_warning()
    {
        using var ledger = await Adopted(Provider.Sqlite);
        await ledger.Do("run", "2016-10");
        await ledger.Import(Nem12(Day("NEW", "2016-07-12", Later, 50)));

        (await ledger.Run("publish", "2016-10", "--date", "2016-12-08", "--strict")).Refused("adopted-input-stale");
        Assert.Contains(
            "adopted-input-stale",
            (await ledger.Run("publish", "2016-10", "--date", "2016-12-08")).Succeeded().Errors
        );
    }

    [Fact]
    public async Task A_draft_changes_nothing_and_is_adopted_only_while_the_meters_give_it()
    {
        using var ledger = await TestLedger.Imported(Provider.Sqlite);
        await ledger.Do("import", Write(ledger.Files));
        (await ledger.Run("ircr", "2016-10", "--adopt")).Refused("There is no draft", "settlement ircr 2016-10");

        await ledger.Do("ircr", "2016-10");
        await ledger.Import(Nem12(Day("NEW", "2016-07-12", Later, 50)));

        (await ledger.Run("ircr", "2016-10", "--adopt")).Refused("no longer give the draft");
        Assert.Equal(["ALPHA 1000", "RETAIL 2000"], await Held(ledger));
    }

    [Fact]
    public async Task Adoption_withdraws_a_retailer_that_has_no_meter_and_an_imported_figure_takes_over_again()
    {
        using var ledger = await Adopted(Provider.Sqlite, before: "month,participant,ircr_mw\n2016-10,BETA,5");
        Assert.Equal(2, (await Held(ledger)).Length);

        await ledger.Import("month,participant,ircr_mw\n2016-10,ALPHA,1100\n2016-10,RETAIL,1900");

        Assert.Empty((await ledger.Do("ircr")).Rows("drafts", "state"));
        Assert.Contains(
            "given as a figure",
            (await ledger.Do("explain", "2016-10", "--participant", "ALPHA", "--part", "ircr")).Text("lead")
        );
        await ledger.Verified();
    }

    [Fact]
    public async Task The_later_update_stands_in_whichever_order_files_are_imported()
    {
        using var ledger = await Adopted(Provider.Sqlite);
        await ledger.Import(Nem12(Day("NEW", "2016-07-12", Later, 50)));
        var older = ledger.Csv(Nem12(Day("NEW", "2016-07-12", "20160815060000", 7)));

        Assert.Contains("[update-is-older]", (await ledger.Run("import", older)).Succeeded().Errors);
        Assert.Equal(1.3m * 2 * 50, await BaseOfNew(ledger));

        await ledger.Do("import", older, "--again");
        Assert.Equal(1.3m * 2 * 7, await BaseOfNew(ledger));

        Assert.Contains(
            "[update-not-later]",
            (await ledger.Run("import", ledger.Csv(Nem12(Day("NEW", "2016-07-12", "", 9))))).Succeeded().Errors
        );
        Assert.Equal(1.3m * 2 * 9, await BaseOfNew(ledger));
    }

    [Fact]
    public async Task A_channel_that_comes_alone_joins_those_that_are_held()
    {
        using var ledger = await Adopted(Provider.Sqlite);

        var sent = await ledger.Run(
            "import",
            ledger.Csv(Nem12(Day("NEW", "2016-07-12", Later, 5).Replace("E1,1,E1", "E1B1,2,B1")))
        );

        Assert.DoesNotContain("channel-absent", sent.Succeeded().Errors);
        Assert.Equal(1.3m * 2 * (25 - 5), await BaseOfNew(ledger));
    }

    [Fact]
    public async Task A_row_corrects_a_channel_and_a_channel_corrects_a_row()
    {
        using var ledger = await Adopted(Provider.Sqlite);

        await ledger.Import("meter,interval,mwh\nNEW,2016-07-12 17:30,26");
        Assert.Equal(1.3m * (26 + 30), await BaseOfNew(ledger));

        await ledger.Import(Nem12(Day("NEW", "2016-07-12", Later, 10, 22, 30, 40)));
        Assert.Equal(1.3m * (22 + 30), await BaseOfNew(ledger));
    }

    [Theory]
    [InlineData("--withdraw", "NEW")]
    [InlineData("--replace", "MILL")]
    public async Task A_day_that_is_withdrawn_or_replaced_is_missing_and_the_old_adoption_still_replays(string flag, string meter)
    {
        using var ledger = await Adopted(Provider.Sqlite);

        var outcome = await ledger.Do("import", flag, ledger.Csv(Nem12(Day(meter, "2016-07-12", "", 500))));

        Assert.Equal(["ircr"], outcome.Rows("stale_inputs", "dataset"));
        (await ledger.Run("ircr", "2016-10")).Refused("NEW has no reading for any of the 4 peaks");
        await ledger.Verified();
    }

    [Fact]
    public async Task An_auction_that_changes_the_requirement_makes_adopted_IRCRs_stale()
    {
        using var ledger = await Adopted(Provider.Sqlite);
        var offers = ledger.Csv("participant,facility,mw,price\nALPHA,COAL,200,100000");
        string[] auction = ["cycle", "auction", offers, "--year", "2016/17", "--bilateral", "2900", "--requirement", "3050"];

        Assert.Contains("no longer give the IRCRs of 2016-10", (await ledger.Run([.. auction, "--dry-run"])).Succeeded().Errors);
        Assert.DoesNotContain("no longer give", $"{await ledger.Do("status")}");
        await ledger.Do(auction);

        Assert.Contains("The meters no longer give the IRCRs of 2016-10", $"{await ledger.Do("status")}");
        Assert.Contains("adopted-input-stale", (await ledger.Run("run", "2016-10")).Succeeded().Errors);
        await ledger.Import(
            "capacity_year,brcp,requirement_mw,credits_assigned_mw,peak_demand_mw\n2016/17,223200,3000.0,3210,2500"
        );
        Assert.DoesNotContain("no longer give", $"{await ledger.Do("status")}");
    }

    [Fact]
    public async Task A_run_loads_none_of_the_meter_data()
    {
        using var ledger = await Adopted(Provider.Sqlite);
        var store = new DatabaseLedger(Database.At(ledger.Location), Tool.Markets, SystemClock.Instance);
        var rulebooks = new RulebookFiles(WemMarket.Instance.Sections);
        var month = TradingMonth.Of(2016, 10);

        var facts = new LedgerPeriods(store, rulebooks).Today(rulebooks.Load(WemMarket.Default), month, month).Input.Facts;
        store.LoadReadings(facts, store.Head(), MonthRange.All);

        Assert.DoesNotContain(
            facts.Rows.Select(row => row.Dataset).Concat(facts.Metering.Select(each => each.Dataset)),
            dataset => dataset.IsBackground
        );
        Assert.NotEmpty(facts.Metering);
    }

    [Fact]
    public async Task Verify_finds_an_altered_day_of_a_channel_and_an_adoption_that_the_meters_never_gave()
    {
        using var altered = await Adopted(Provider.Sqlite);
        using (var tamperer = new Tamperer(altered))
        {
            Assert.NotEqual(
                0,
                tamperer.Execute("UPDATE Readings SET Packed = CAST(Packed || 'x' AS BLOB) WHERE Facility LIKE 'channels%'")
            );
        }

        Assert.Contains("has been altered", (await altered.Run("verify")).Exited(1).Output);

        using var forged = await Adopted(Provider.Sqlite);
        var store = new DatabaseLedger(Database.At(forged.Location), Tool.Markets, SystemClock.Instance);
        var row = WemDatasets.Ircr.Row(
            new Origin(new Source("ircr.csv"), 2),
            TradingMonth.Of(2016, 10),
            "ALPHA",
            Megawatts.Of(1)
        );
        store.Append(
            store.Head(),
            new Actor("forger"),
            [
                new NewEntry(EntryKind.Adoption, "ircr", "Adopted")
                {
                    Details = new Dictionary<string, string> { ["draft"] = "3" },
                    Rows = [new RowChange(row, row)],
                },
            ]
        );

        Assert.Contains(
            "Entry 5, which adopts the IRCRs of 2016-10, does not replay",
            (await forged.Run("verify")).Exited(1).Output
        );
    }

    [Fact]
    public async Task An_explanation_goes_from_a_cost_to_each_meter_and_its_readings_with_their_lines()
    {
        using var ledger = await Adopted(Provider.Sqlite);
        string[] explain = ["explain", "2016-10", "--participant", "RETAIL", "--line", "shared_cost"];
        var line = await ledger.Do(explain);
        var open = line.GetProperty("figures").EnumerateArray().Single(figure => figure.Text("name") == "IRCR").Text("open");
        Assert.Equal("--line shared_cost --part ircr", open);

        var ircr = await ledger.Do([.. explain, "--part", "ircr"]);
        Assert.Equal(line.Text("amount"), ircr.Text("amount"));
        Assert.Equal(["NOTIONAL", "SHOP", "NEW"], ircr.Rows("parts", "meter").Where(meter => meter.Length > 0));

        var meter = await ledger.Do([.. explain, "--meter", "new"]);
        var readings = meter
            .GetProperty("figures")
            .EnumerateArray()
            .Where(figure => figure.Text("name").StartsWith("Reading at", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(
            Rounded(line.GetProperty("amount").GetDecimal() * 65 * TotalRatio / Retail, 2),
            meter.GetProperty("amount").GetDecimal()
        );
        Assert.Equal(["10", "20", "30", "40"], readings.Select(figure => figure.Text("value")));
        Assert.All(readings, figure =>
            Assert.Equal(["network.nem12 19 2"], figure.Rows("sources", "file", "line", "ledger_entry"))
        );

        var other = (await ledger.Run([.. explain, "--meter", "MILL"])).Refused("RETAIL has no meter MILL");
        Assert.DoesNotContain("Did you mean MILL", other.Errors);
    }

    [Fact]
    public async Task From_files_a_run_takes_the_figures_and_an_explanation_says_whether_the_meters_give_them()
    {
        using var files = new Scratch();
        var data = files.WorkedExample("loads");
        Write(files);
        string[] explain = ["explain", "2016-10", "--participant", "ALPHA", "--part", "ircr", "--data", data];

        Assert.Contains("did not read the meter data", (await Tool.Run("run", "2016-10", "--data", data)).Succeeded().Output);
        Assert.Contains(
            "the meters in these files give",
            (await Tool.Run([.. explain, "--format", "json"])).Succeeded().Json.Text("lead")
        );

        files.Write("loads/ircr.csv", (await Tool.Run("ircr", "2016-10", "--data", data, "--format", "csv")).Succeeded().Output);
        Assert.Contains("Meter MILL", (await Tool.Run(explain)).Succeeded().Output);
    }

    [Fact]
    public async Task Adopted_Relevant_Demand_takes_the_place_of_the_registered_figure_on_its_days()
    {
        using var ledger = await TestLedger.Imported(Provider.Sqlite);
        WritePeakHours(ledger.Files);
        await ledger.Do("import", Write(ledger.Files));
        await ledger.Do("relevant-demand", "2016-10-19");
        await ledger.Do("relevant-demand", "2016-10-19", "--adopt");
        var run = (await ledger.Run("run", "2016-10")).Succeeded();
        Assert.Contains("DSP has a Relevant Demand for 1 of its 31 days", run.Errors);

        // It holds 50 MW of credits, and can now shed only 50 - 10, where it could shed 70 - 10.
        string[] deficit =
        [
            "explain",
            "2016-10",
            "--participant",
            "GAMMA",
            "--facility",
            "DSP",
            "--part",
            "deficit",
            "--interval",
        ];
        var step = (await ledger.Run([.. deficit, "2016-10-19 13:00"])).Succeeded().Output;
        Assert.Contains("max(0, 50 MW - max(0, 50 MW - 10 MW))", step);
        Assert.Contains("relevant-demand.csv line 2", step);
        Assert.Equal("0.00", (await ledger.Do([.. deficit, "2016-10-20 13:00"])).Text("amount"));

        var estimate = await ledger.Import("meter,interval,estimated_mwh\nMILL,2016-01-01 12:00,90");
        Assert.Equal(["relevant-demand"], estimate.Rows("stale_inputs", "dataset"));
        Assert.Equal(1, (await ledger.Do("verify")).GetProperty("adoptions").GetInt32());
    }

    [Fact]
    public async Task Staff_can_browse_a_meters_net_energy()
    {
        using var ledger = await Adopted(Provider.Sqlite);

        var page = (await ledger.Run("data", "consumption", "--code", "new", "--format", "csv")).Succeeded().Output;

        Assert.Equal(1 + 48, page.TrimEnd().Split('\n').Length);
        Assert.Contains("NEW,2016-07-12 18:30,40,network.nem12", page);
    }

    private static async Task<TestLedger> Adopted(Provider provider, string before = null)
    {
        var ledger = await TestLedger.Imported(provider);
        await ledger.Do(["import", Write(ledger.Files), .. before is null ? [] : new[] { ledger.Csv(before) }]);
        await ledger.Do("ircr", "2016-10");
        await ledger.Do("ircr", "2016-10", "--adopt");
        return ledger;
    }

    private static async Task<string[]> Held(TestLedger ledger) =>
        [
            .. (await ledger.Run("data", "ircr", "--format", "csv"))
                .Succeeded()
                .Output.TrimEnd()
                .Split('\n')
                .Skip(1)
                .Select(line => string.Join(' ', line.Split(',')[1..3])),
        ];

    private static async Task<decimal> BaseOfNew(TestLedger ledger) =>
        Results.Number((await ledger.Do("ircr", "2016-10")).Rows("meter_contributions", "base_mw")[1]);
}
