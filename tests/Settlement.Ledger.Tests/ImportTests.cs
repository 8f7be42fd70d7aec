using System.IO.Compression;
using System.Text.Json;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

public class ImportTests
{
    private const string NewOutage = Outages + "O9,GAS,forced,2016-10-20 09:00,2016-10-20 10:00,50";

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Rows_are_counted_as_new_changed_or_unchanged(Provider provider)
    {
        using var ledger = await Imported(provider);
        string[] files =
        [
            ledger.Csv(
                SmallerOutage
                    + "\no1,peak,forced,2016-10-04 09:00,2016-10-04 09:30,420.0\nO9,GAS,planned,2016-10-20 "
                    + "09:00,2016-10-20 10:00,50"
            ),
            ledger.Csv(
                Metering
                    + "COAL,2016-09-01 08:00,500\nCOAL,2016-09-01 08:30,499.000001\nCOAL,2016-11-01 "
                    + "08:00,1\nCOAL,2016-11-01 08:30,-1"
            ),
        ];

        Assert.Equal(["outages 1 1 1 0", "metering 2 1 1 0"], Counts(await ledger.Do(["import", "--dry-run", .. files])));
        Assert.Equal(1, await ledger.Verified());
        Assert.Equal(["outages 1 1 1 0", "metering 2 1 1 0"], Counts(await ledger.Do(["import", .. files])));
        Assert.Equal(["outages 0 0 3 0", "metering 0 0 4 0"], Counts(await ledger.Do(["import", "--again", .. files])));
        Assert.Equal(2, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_file_that_contradicts_the_ledger_stores_nothing_of_any_file(Provider provider)
    {
        using var ledger = await Imported(provider);
        (string Table, string Words)[] faults =
        [
            (Outages + "O8,COLE,forced,2016-10-20 09:00,2016-10-20 10:00,50", "COLE is not in facilities"),
            (Outages + "O8,COAL,forced,2016-10-20 09:10,2016-10-20 10:00,50", "line 2, column start"),
            (SmallMarket.Facilities + "COAL,ALPHA,scheduled,2016-10-15,,,1500,", "overlaps its row"),
            ("facility,start,end,instructed_mw\nDSP,2016-10-18 16:30,2016-10-18 18:00,10", "overlaps the one for"),
            ("month,from_participant,to_participant,credits_mw\n2016-10,ALPHA,RETAIL,501", "but holds 1,500 MW"),
            ("facility,from,to,credits_mw\nCOAL,2015-10-01,,900", "but holds 900 MW"),
            ("facility,from,to,credits_mw\nCOAL,2015-10-01,2016-09-30,1500", "but holds 0 MW"),
        ];
        foreach (var (table, words) in faults)
        {
            (await ledger.Run("import", ledger.Csv(NewOutage), ledger.Csv(table))).Refused(words);
        }

        Assert.Equal(1, await ledger.Verified());
    }

    [Fact]
    public async Task A_refused_first_import_makes_no_ledger()
    {
        using var ledger = new TestLedger(Sqlite);
        (await ledger.Run("import", ledger.Csv(NewOutage))).Refused("GAS is not in facilities");
        (await ledger.Run("runs")).Refused("There is no ledger");
        Assert.False(File.Exists(ledger.Location));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Files_may_arrive_one_at_a_time(Provider provider)
    {
        using var ledger = await Empty(provider);
        foreach (
            var name in (
                "participants facilities metering ircr allocations shortfalls credits outages dispatch costs " + "holidays cycles"
            ).Split(' ')
        )
        {
            await ledger.Do("import", Path.Join(WorkedExample, $"{name}.csv"));
        }

        await AssertAsWorkedExample(ledger);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_file_imported_twice_changes_nothing_and_undoes_no_correction(Provider provider)
    {
        using var ledger = await Imported(provider);
        await ledger.Import(SmallerOutage);

        var repeat = await ledger.Do("import", ledger.Files.WorkedExample());
        Assert.Equal(Enumerable.Repeat("1", 12), repeat.Rows("already_imported", "entry"));
        Assert.Equal(2, await ledger.Verified());

        Assert.Contains("outages 0 1 3 0", Counts(await ledger.Do("import", WorkedExample, "--again")));
        await AssertAsWorkedExample(ledger);
    }

    [Fact]
    public async Task An_archive_imported_twice_undoes_no_correction()
    {
        using var ledger = await Empty(Sqlite);
        await ZipFile.CreateFromDirectoryAsync(WorkedExample, ledger.Files["market.zip"]);
        await ledger.Do("import", ledger.Files["market.zip"]);
        await ledger.Import(SmallerOutage);

        Assert.Empty(Counts(await ledger.Do("import", ledger.Files["market.zip"])));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_public_file_imported_again_gives_the_rows_of_a_facility_registered_since(Provider provider)
    {
        using var ledger = await Imported(provider);
        var scada = ledger.Csv(
            """
            Trading Date,Interval Number,Trading Interval,Participant Code,Facility Code,Energy Generated (MWh),EOI,Extracted At
            2016-11-01,1,2016-11-01 08:00:00,ALPHA,COAL,400,,
            2016-11-01,1,2016-11-01 08:00:00,GAMMA,SOLAR,3,,
            """
        );
        Assert.Equal(["metering 1 0 0 0"], Counts(await ledger.Do("import", scada)));
        await ledger.Import(
            Metering + "COAL,2016-11-01 08:00,410",
            SmallMarket.Facilities + "SOLAR,GAMMA,non_scheduled,2016-11-01,,,10,"
        );

        Assert.Equal(["metering 1 0 0 0"], Counts(await ledger.Do("import", scada)));
        Assert.Empty(Counts(await ledger.Do("import", scada)));
        Assert.Equal(
            ["metering 0 0 2 0"],
            Counts(await ledger.Import(Metering + "COAL,2016-11-01 08:00,410\nSOLAR,2016-11-01 08:00,3"))
        );
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task An_outage_moved_to_another_month_leaves_the_first(Provider provider)
    {
        using var ledger = await Published(provider);
        var moved = await ledger.Import(Outages + "O2,COAL,forced,2017-06-11 09:00,2017-06-11 09:30,600");
        Assert.Equal(["outages 0 1 0 0"], Counts(moved));
        Assert.Equal(["2016-10 its own inputs"], moved.Rows("touched_months", "month", "through"));

        var without = ledger.Files.WorkedExample();
        ledger.Files.Edit("input/outages.csv", "O2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,600\n", "");
        (await Tool.Run("run", "2016-10", "--data", without, "--out", ledger.Files["without"])).Succeeded();
        Tool.AssertSameFiles(ledger.Files["without"], await ledger.Written("run", "2016-10"));

        await ledger.Import(Outages + "O2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,600");
        await AssertAsWorkedExample(ledger);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_withdrawn_row_is_gone_until_it_is_imported_again(Provider provider)
    {
        using var ledger = await Imported(provider);
        await ledger.Import(NewOutage);
        Assert.Equal(["outages 0 0 0 1"], Counts(await ledger.Withdraw(NewOutage)));
        await AssertAsWorkedExample(ledger);
        Assert.Contains(
            "nothing to withdraw",
            Assert.Single((await ledger.Withdraw(NewOutage)).Rows("problems", "cause")),
            StringComparison.Ordinal
        );
        Assert.Equal(["outages 1 0 0 0"], Counts(await ledger.Import(NewOutage)));

        Assert.Equal(["metering 0 0 0 1"], Counts(await ledger.Withdraw(Metering + "COAL,2016-10-02 08:00,500")));
        (await ledger.Run("run", "2016-10")).Refused("COAL has no metering for 1 interval");
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_code_is_withdrawn_only_with_all_that_uses_it(Provider provider)
    {
        const string owner = "participant,name\nDELTA,Delta Solar";
        const string facility = SmallMarket.Facilities + "SOLAR,DELTA,non_scheduled,2016-10-01,,,10,";
        const string reading = Metering + "SOLAR,2016-10-01 12:00,3";
        using var ledger = await Imported(provider);
        await ledger.Import(owner, facility, reading);

        (await ledger.Run("import", "--withdraw", ledger.Csv(owner))).Refused(
            "DELTA cannot be withdrawn while other rows use it"
        );
        (await ledger.Run("import", "--withdraw", ledger.Csv(facility))).Refused(
            "SOLAR cannot be withdrawn while other rows use it"
        );
        await ledger.Withdraw(owner, facility, reading);
        await AssertAsWorkedExample(ledger);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task An_import_names_the_published_months_that_it_touches(Provider provider)
    {
        using var ledger = await SmallMarket.Published(provider, months: 3);

        // November's window of 30 days opens on 2 October, and December's on 1 November.
        Assert.Equal(["2016-10 its own inputs"], await Touched(Metering + "COAL,2016-10-02 07:30,0"));
        Assert.Equal(
            ["2016-10 its own inputs", "2016-11 the look-back windows"],
            await Touched(Metering + "COAL,2016-10-02 08:00,0")
        );
        Assert.Equal(
            ["2016-11 its own inputs", "2016-12 the look-back windows"],
            await Touched(Outages + "O1,GAS,forced,2016-11-01 08:00,2016-11-01 09:00,5")
        );
        Assert.Equal(
            ["2016-10 the annual caps", "2016-11 the annual caps", "2016-12 the annual caps"],
            await Touched("facility,from,credits_mw\nWIND,2017-09-01,1")
        );
        Assert.Empty(await Touched(Metering + "COAL,2017-01-01 08:00,0"));
        Assert.Empty(await Touched("participant,name\nALPHA,Alpha Energy"));

        async Task<string[]> Touched(string table) =>
            (await ledger.Do("import", "--dry-run", ledger.Csv(table))).Rows("touched_months", "month", "through");
    }

    private static string[] Counts(JsonElement import) =>
        import.Rows("datasets", "dataset", "new", "changed", "unchanged", "withdrawn");

    private static async Task AssertAsWorkedExample(TestLedger ledger) =>
        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), await ledger.Written("run", "2016-10"));
}
