using System.Text.Json;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

/// <summary>A later download corrects the earlier one, and a correction that is probably a mistake is named.</summary>
public class CorrectionTests
{
    private const string Events =
        "Start_Time,End_Time,Facility_Code,Participant_Code,Status,Reason,Outage_MW,Recovery_Time_Minutes\n";
    private const string Credits = "facility,from,to,credits_mw,arrangement,special_price\n";
    private const string Shortfalls = "participant,kind,start,end,mw\n";
    private const string O1 = "O1,PEAK,forced,2016-10-04 09:00,2016-10-04 09:30,420\n";
    private const string O2 = "O2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,600\n";
    private const string O3AndO4 =
        "O3,COAL,forced,2016-10-18 17:00,2016-10-18 17:30,1600\nO4,WIND,forced,2016-10-18 17:00,2016-10-18 17:30,100\n";

    private const string CreditsWithLaterWind =
        Credits
        + "COAL,2015-10-01,,1500,,\nGAS,2015-10-01,,1000,,\nGAS,2015-10-01,,200,SPA1,240000\n"
        + "PEAK,2015-10-01,,400,,\nWIND,2016-10-01,,60,,\nDSP,2015-10-01,,50,,";

    // What the worked example pays ALPHA, and what it pays with the outage of 11 October halved, or gone.
    private const string AsLogged = "6400693.82";
    private const string Halved = "6408265.91";
    private const string Cancelled = "6409011.50";

    [Theory]
    [InlineData("Approved,Forced,300", "outages 1 0 3 1", Halved)]
    [InlineData("Cancelled By Market Participant,Forced,600", "outages 0 0 3 1", Cancelled)]
    public async Task A_later_download_replaces_an_event(string revised, string counts, string paid)
    {
        using var ledger = await WithEvents();
        var import = await ledger.Import(Download(revised));

        Assert.Equal([counts], Counts(import));
        Assert.Empty(Codes(import));
        Assert.Equal(paid, await Paid(ledger));
        Assert.Equal(3, await ledger.Verified());
    }

    [Fact]
    public async Task A_download_leaves_events_that_it_does_not_overlap_and_outages_with_a_reference()
    {
        using var ledger = await WithEvents();
        await ledger.Import(Outages + "O9,GAS,planned,2016-10-20 09:00,2016-10-20 10:00,50");
        var import = await ledger.Import(
            Events
                + "11/10/2016 09:30,11/10/2016 10:00,COAL,ALPHA,Cancelled,Forced,600,0\n"
                + "11/10/2016 09:00,11/10/2016 09:00,GAS,BETA,Cancelled,Forced,600,0\n"
                + "20/10/2016 09:00,20/10/2016 09:00,GAS,BETA,Approved,Forced,50,0"
        );

        Assert.Equal(["outages 1 0 0 0"], Counts(import));
        Assert.Equal(["overlaps-held-row"], Codes(import));
    }

    [Fact]
    public async Task A_download_with_only_a_cancelled_row_withdraws_its_event()
    {
        using var ledger = await WithEvents();
        await ledger.Import(Events + "11/10/2016 09:00,11/10/2016 09:00,coal,ALPHA,Cancelled,Forced,600,0");
        Assert.Equal(Cancelled, await Paid(ledger));
    }

    [Fact]
    public async Task Two_downloads_in_one_folder_are_named_if_they_disagree()
    {
        using var files = new Scratch();
        var folder = files.WorkedExample();
        files.Write("input/outages.csv", Download());
        files.Write("input/later.csv", Download());
        Assert.Empty(Codes(await Run()));

        files.Write("input/later.csv", Download("Approved,Forced,300"));
        Assert.Equal(["downloads-disagree", "downloads-disagree", "twin-outages"], Codes(await Run()));

        async Task<JsonElement> Run() => (await Tool.Run("check", folder, "--format", "json")).Succeeded().Json;
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_file_read_with_other_dates_undoes_its_first_import(Provider provider)
    {
        using var ledger = await Imported(provider);
        await ledger.Import(Shortfalls + "BETA,net_stem,2016-10-11 10:00,2016-10-11 10:30,1");
        var file = ledger.Csv(
            Shortfalls + "BETA,net_stem,11/10/2016 10:00,11/10/2016 12:00,300\nBETA,net_stem,12/10/2016 10:00,12/10/2016 12:00,3"
        );
        await ledger.Do("import", file);

        var again = await ledger.Do("import", "--dates", "month-first", file);
        Assert.Equal(["shortfalls 2 1 0 1"], Counts(again));
        Assert.Equal(
            ["restored end", "restored mw", "withdrawn ", "added ", "added "],
            again.Rows("changes", "change", "column")
        );

        // The row that came back is still traced to the entry that has its file.
        var withdrawn = await ledger.Withdraw(Shortfalls + "BETA,net_stem,2016-10-11 10:00,2016-10-11 10:30,1");
        Assert.Equal(["file1.csv line 2 (ledger entry 2)"], withdrawn.Rows("changes", "held_in").Select(Path.GetFileName));
        Assert.Equal(AsLogged, await Paid(ledger));
        Assert.Equal(6, await ledger.Verified());
    }

    [Fact]
    public async Task Readings_read_again_as_interval_ending_give_back_what_they_overwrote_and_keep_later_corrections()
    {
        using var ledger = await Imported(Sqlite);
        var file = ledger.Csv(Metering + "COAL,2016-10-02 09:00,1\nCOAL,2016-10-02 12:00,2\nCOAL,2016-12-02 09:00,3");
        await ledger.Do("import", file);
        await ledger.Import(Metering + "COAL,2016-10-02 12:00,7");

        var again = await ledger.Do("import", "--interval-ending", file);
        Assert.Equal(
            [
                "COAL, the total of 2 from 2016-10-02 08:30 to 2016-10-02 11:30 changed 1000 3",
                "COAL, 2016-10-02 09:00 restored 1 500",
                "COAL, 2016-12-02 09:00 withdrawn 3 ",
            ],
            again.Rows("changes", "row", "change", "old", "new")
        );
        Assert.Equal(["metering 1 3 0 1"], Counts(again));
    }

    [Fact]
    public async Task Reading_again_gives_back_what_a_misread_replacement_withdrew()
    {
        using var ledger = await Imported(Sqlite);
        var file = ledger.Csv(Outages + "N1,GAS,forced,11/10/2016 10:00,11/10/2016 12:00,300");
        Assert.Equal(["outages 1 0 0 4"], Counts(await ledger.Do("import", "--replace", file)));
        Assert.Equal(["outages 4 1 0 0"], Counts(await ledger.Do("import", "--replace", "--dates", "month-first", file)));
        Assert.Equal(AsLogged, await Paid(ledger));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Replacing_withdraws_what_the_files_lack_in_their_months_even_for_bytes_imported_before(Provider provider)
    {
        using var ledger = await Published(provider);
        await ledger.Import(Outages + "S1,GAS,planned,2016-09-30 09:00,2016-09-30 10:00,5");
        var file = ledger.Csv(Outages + O1 + O3AndO4 + "L1,GAS,planned,2016-09-29 09:00,2016-10-01 08:30,0");
        await ledger.Do("import", file);

        var tried = await ledger.Do("import", "--replace", "--dry-run", file);
        Assert.Equal(["outages 2016-10-01 to 2016-10-31"], tried.Rows("covered", "dataset", "time"));
        Assert.Equal(["O2 withdrawn"], tried.Rows("changes", "row", "change"));
        Assert.Equal(5, await ledger.Verified());

        Assert.Equal(["outages 0 0 4 1"], Counts(await ledger.Do("import", "--replace", file)));
        Assert.Equal(Cancelled, await Paid(ledger));
        Assert.Equal(7, await ledger.Verified());
        (await ledger.Run("import", "--replace", "--withdraw", file)).Refused("replace or withdraw");
    }

    [Fact]
    public async Task A_corrected_first_day_is_named_and_replacing_mends_it()
    {
        using var ledger = await Imported(Sqlite);
        var import = await ledger.Import(CreditsWithLaterWind);
        var finding = Assert.Single(import.GetProperty("problems").EnumerateArray(), each =>
            each.Text("code") == "overlaps-held-row"
        );
        Assert.Contains("overlaps WIND, 2015-10-01 from ", finding.Text("cause"), StringComparison.Ordinal);

        // 60 MW at 14,880 a month.
        Assert.Equal(892_800m, finding.GetProperty("at_stake").GetDecimal());
        Assert.Equal(["credits 0 0 6 1"], Counts(await ledger.Do("import", "--replace", ledger.Csv(CreditsWithLaterWind))));
        Assert.Equal("1348653.66", await Paid(ledger, "GAMMA"));
    }

    [Fact]
    public async Task Replacing_keeps_and_names_a_code_in_use_and_a_row_that_is_partly_covered()
    {
        using var ledger = await Imported(Sqlite);
        await ledger.Import(
            "participant,name\nDELTA,Delta Solar",
            Outages + "L1,GAS,planned,2016-10-30 09:00,2016-11-03 09:00,5"
        );
        var import = await ledger.Do(
            "import",
            "--replace",
            ledger.Csv("participant,name\nOMEGA,Omega"),
            ledger.Csv(Outages + O1 + O2 + O3AndO4),
            ledger.Csv(Shortfalls)
        );

        Assert.Equal(["DELTA withdrawn", "OMEGA added"], import.Rows("changes", "row", "change"));
        Assert.Equal(["code-still-used", "file-without-rows", "nothing-covered", "partly-covered"], Codes(import).Order());
    }

    [Fact]
    public async Task Replacing_metering_covers_each_file_from_its_first_interval_to_its_last()
    {
        using var ledger = await Imported(Sqlite);
        await ledger.Import(
            Metering
                + string.Concat(
                    Enumerable.Range(10, 6).Select(hour => $"COAL,2016-12-01 {hour}:00,1\nGAS,2016-12-01 {hour}:00,2\n")
                )
        );
        var import = await ledger.Do(
            "import",
            "--replace",
            ledger.Csv(Metering + "COAL,2016-12-01 10:00,1\nCOAL,2016-12-01 12:00,5"),
            ledger.Csv(Metering + "GAS,2016-12-01 14:00,2")
        );

        // COAL loses 11:00 and 14:00, and GAS loses 10:00, 11:00 and 12:00.
        Assert.Equal(["metering 0 1 2 5"], Counts(import));
        Assert.Equal(["withdrawn 2 ", "changed 1 5", "withdrawn 6 "], import.Rows("changes", "change", "old", "new"));
    }

    [Fact]
    public async Task A_series_is_replaced_read_again_and_checked_in_the_same_way()
    {
        const string Header = "resource,interval,actual_mw\n";
        using var market = new SmallEmergency();
        using var ledger = await Empty(Sqlite);
        market.Edit("performance", "G1,2022-01-31 17:00,0,,", "G1,2022-01-31 17:00,0,,40");
        await ledger.Do("import", market.Input);
        var file = ledger.Csv(Header + "G1,2022-01-31 17:00,10\nG2,2022-01-31 17:00,300");

        var replaced = await ledger.Do("import", "--replace", file);
        Assert.Equal(["performance 0 1 1 1"], Counts(replaced));
        Assert.Equal(["0, blank, 40 10, blank, 0", "20, blank, 0 "], replaced.Rows("changes", "old", "new"));
        Assert.Equal(["value-cleared excused_mw"], replaced.Rows("problems", "code", "column"));

        var again = await ledger.Do("import", "--interval-ending", file);
        Assert.Equal(["10, blank, 0 0, blank, 40", " 20, blank, 0"], again.Rows("changes", "old", "new"));
        Assert.Equal(3, await ledger.Verified());
    }

    [Theory]
    [InlineData(
        Outages + "O3,GAS,forced,2016-11-08 09:00,2016-11-08 10:00,300",
        "row-moved",
        "O3 from facility COAL to GAS and from 2016-10 to 2016-11"
    )]
    [InlineData(
        Outages + "X2,COAL,planned,2016-10-11 08:00,2016-10-11 09:30,600",
        "overlaps-held-row",
        "X2 of COAL is new, and overlaps O2 from"
    )]
    [InlineData(
        "capacity_year,brcp,requirement_mw,credits_assigned_mw\n2017/18,223200,3000,3210",
        "value-cleared",
        "the file has no auction_price column"
    )]
    [InlineData(
        "capacity_year,brcp,requirement_mw,credits_assigned_mw,auction_price\n2017/18,223200,3000,3210,",
        "value-cleared",
        "auction_price is blank"
    )]
    [InlineData(
        Shortfalls + "BETA,net_stem,2016-12-01 09:30,2016-12-01 11:00,6",
        "overlaps-held-row",
        "overlaps BETA, net_stem, 2016-12-01 09:00"
    )]
    [InlineData(
        Outages + "O1,PEAK,forced,2016-10-04 09:00,2016-10-04 09:30,420",
        "undoes-correction",
        "O1 of PEAK back as it stood in"
    )]
    [InlineData(Metering + "COAL,2016-10-02 09:00,500", "undoes-correction", "1 value of metering COAL 2016-10 back")]
    public async Task A_doubtful_correction_is_named(string table, string code, string words)
    {
        using var ledger = await Imported(Sqlite);
        var first = await ledger.Import(
            "capacity_year,brcp,requirement_mw,credits_assigned_mw,auction_price\n2017/18,223200,3000,3210,200000",
            Shortfalls + "BETA,net_stem,2016-12-01 09:00,2016-12-01 11:00,5",
            Outages + "O1,PEAK,forced,2016-10-04 09:00,2016-10-04 09:30,400\nX1,COAL,forced,2016-10-11 07:30,2016-10-11 08:00,5",
            Metering + "COAL,2016-10-02 09:00,499"
        );
        Assert.Empty(Codes(first));

        var finding = Assert.Single((await ledger.Import(table)).GetProperty("problems").EnumerateArray());
        Assert.Equal(code, finding.Text("code"));
        Assert.Contains(words, finding.Text("cause"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task After_any_replacements_a_month_holds_exactly_the_last_file(int seed)
    {
        var random = new Random(seed);
        using var ledger = await Imported(Sqlite);
        var held = 4;
        for (var round = 0; round < 4; round++)
        {
            var days = Enumerable.Range(10, 12).Where(day => day == 10 || random.Next(2) == 0).ToList();
            var rows = days.Select(day => $"R{day},GAS,planned,2016-10-{day} 09:00,2016-10-{day} 10:00,{random.Next(1, 3)}\n");
            var file = ledger.Csv(Outages + string.Concat(rows));
            var count = (await ledger.Do("import", "--replace", file)).GetProperty("datasets")[0];

            Assert.Equal(days.Count, held + count.GetProperty("new").GetInt32() - count.GetProperty("withdrawn").GetInt32());
            Assert.Equal([$"outages 0 0 {days.Count} 0"], Counts(await ledger.Do("import", "--replace", file)));
            held = days.Count;
        }
    }

    private static string Download(string secondEvent = "Approved,Forced,600") =>
        Events
        + "04/10/2016 09:00:00,04/10/2016 09:00:00,PEAK,BETA,Approved,Forced,420,0\n"
        + $"11/10/2016 09:00:00,11/10/2016 09:00:00,COAL,ALPHA,{secondEvent},0\n"
        + "18/10/2016 17:00:00,18/10/2016 17:00:00,COAL,ALPHA,Approved,Forced,1600,0\n"
        + "18/10/2016 17:00:00,18/10/2016 17:00:00,WIND,GAMMA,Approved,Forced,100,0\n";

    private static async Task<TestLedger> WithEvents()
    {
        var ledger = await Empty(Sqlite);
        var folder = ledger.Files.WorkedExample();
        ledger.Files.Write("input/outages.csv", Download());
        await ledger.Do("import", folder);
        return ledger;
    }

    private static async Task<string> Paid(TestLedger ledger, string participant = "ALPHA") =>
        Results
            .Read(await ledger.Written("run", "2016-10"), "2016-10", "statements.csv")
            .Single(row => row["participant"] == participant)["settlement_amount"];

    private static string[] Counts(JsonElement import) =>
        import.Rows("datasets", "dataset", "new", "changed", "unchanged", "withdrawn");

    private static string[] Codes(JsonElement report) => report.Rows("problems", "code");
}
