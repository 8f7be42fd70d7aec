using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

public class AuditTests
{
    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task After_a_corrected_reading_and_outage_both_versions_replay_and_export(Provider provider)
    {
        using var ledger = await Corrected(provider);
        await ledger.Import(Costs + "2016-10,load_following,,1");
        var corrected = ledger.Files.WorkedExample();
        ledger.Files.Edit("input/outages.csv", "09:30,600", "09:30,300");
        File.WriteAllLines(
            ledger.Files["input/metering.csv"],
            [
                .. File.ReadLines(ledger.Files["input/metering.csv"])
                    .Select(line =>
                        line.StartsWith("DSP,2016-10-18 17:00", StringComparison.Ordinal) ? "DSP,2016-10-18 17:00,30" : line
                    ),
            ]
        );
        (await Tool.Run("run", "2016-10", "--data", corrected, "--out", ledger.Files["second"])).Succeeded();

        foreach (
            var (version, expected) in new[]
            {
                ("1", Path.Join(Places.WorkedExample, "expected", "rc-2013-20")),
                ("2", ledger.Files["second"]),
            }
        )
        {
            Tool.AssertSameFiles(expected, await ledger.Written("replay", "2016-10", "--version", version));
            var exported = await ledger.Written("export", "2016-10", "--version", version, "--inputs");
            Tool.AssertSameFiles(expected, exported);
            await AssertSettlesAlone(ledger, exported, "2016-10");
        }

        (await ledger.Run("replay", "2016-10", "--version", "3")).Refused("has no version 3. Its latest is 2");
        (await ledger.Run("export", "2016-11", "--out", ledger.NewFolder())).Refused("2016-11 has not been run");
        (await ledger.Run("export", "2016-10", "--inputs", "--out", corrected)).Refused("already has files in it");
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task An_export_holds_all_the_metering_since_a_facility_fell_below_its_Required_Level(Provider provider)
    {
        using var ledger = await Empty(provider);
        await ledger.Do("import", SmallMarket.Write(ledger.Files, months: 3));
        await ledger.Import(Metering + "WIND,2016-09-05 12:00,14\nWIND,2016-10-05 12:00,14.5");
        await ledger.Do("run", "2016-10", "--to", "2016-11");
        await ledger.Do("publish", "2016-10", "--to", "2016-11");
        await ledger.Do("run", "2016-12");

        var exported = await ledger.Written("export", "2016-12", "--inputs");

        // 30 MW less twice September's 14 MWh is 2 MW, for a month at a factor of 6.
        Assert.Equal(
            2 * 6 * 14_880m,
            Results.Number(
                Results.Read(exported, "2016-12", "facility-amounts.csv").Single(row => row["facility"] == "WIND")[
                    "deficit_refund"
                ]
            )
        );
        await AssertSettlesAlone(ledger, exported, "2016-12");
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Editing_a_rulebook_changes_nothing_that_was_run_under_it(Provider provider)
    {
        using var ledger = await Imported(provider);
        var rules = ledger.Files.Write(
            "milder.yaml",
            """
            name: milder
            extends: rc-2013-20
            refund_factor:
              - from: 2016-10-01
                clause: proposal
                method: dynamic
                maximum: 4
                minimum: 0.25
                spare_at_maximum_mw: 750
                spare_at_minimum_mw: 1500
                floor_window_intervals: 4320
                highest_floor: 1
            """
        );
        var drafted = await ledger.Written("run", "2016-10", "--rules", rules);
        ledger.Files.Edit("milder.yaml", "maximum: 4", "maximum: 5");
        await ledger.Do("publish", "2016-10");

        Tool.AssertSameFiles(drafted, await ledger.Written("replay", "2016-10"));
        await AssertSettlesAlone(ledger, await ledger.Written("export", "2016-10", "--inputs"), "2016-10");
        Assert.Empty((await ledger.Do("adjust", "2016-10")).Rows("differences"));
        Assert.NotEmpty((await ledger.Do("adjust", "2016-10", "--rules", rules)).Rows("differences"));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task The_log_says_who_did_what_and_gives_back_the_files_as_they_came(Provider provider)
    {
        const string note = "O'Brien's \"fix\"; DROP TABLE Entries; -- \u00e9\u96fb\U0001F50C";
        using var ledger = await Published(provider);
        var utf16 = ledger.Files.Write(
            "a/fix.csv",
            [.. System.Text.Encoding.Unicode.Preamble, .. System.Text.Encoding.Unicode.GetBytes(SmallerOutage)]
        );
        var namesake = ledger.Files.Write("b/fix.csv", "participant,name\nALPHA,\"=\u00c5lpha, \u96fb\u529b\"\r\n");
        await ledger.Do("import", utf16, namesake, "--note", note);

        var log = await ledger.Do("log");
        Assert.Equal(["1 import", "2 run", "3 publication", "4 import"], log.Rows("entries", "entry", "kind"));
        Assert.All(log.Rows("entries", "actor"), actor =>
            Assert.Equal(Environment.GetEnvironmentVariable("SETTLEMENT_ACTOR") ?? Environment.UserName, actor)
        );
        Assert.Equal(note, (await ledger.Do("log", "--entry", "4")).Text("note"));
        Assert.Equal((await ledger.Do("verify")).Text("head"), log.Rows("entries", "hash")[^1]);

        Tool.AssertSameFiles(WorkedExample, await ledger.Written("log", "--entry", "1"));
        var originals = await ledger.Written("log", "--entry", "4");
        Assert.Equal(File.ReadAllBytes(utf16), File.ReadAllBytes(Path.Join(originals, "fix.csv")));
        Assert.Equal(File.ReadAllBytes(namesake), File.ReadAllBytes(Path.Join(originals, "2", "fix.csv")));
        (await ledger.Run("log", "--entry", "2", "--out", ledger.NewFolder())).Refused("Entry 2 has no files");
        (await ledger.Run("log", "--entry", "5")).Refused("There is no entry 5");
    }

    /// <summary>An export's inputs and rulebook give its results, with no ledger.</summary>
    internal static async Task AssertSettlesAlone(TestLedger ledger, string exported, string month)
    {
        var settled = ledger.NewFolder();
        (await Tool.Run("run", month, "--data", exported, "--out", settled)).Succeeded();
        Tool.AssertSameFiles(settled, exported);
    }
}
