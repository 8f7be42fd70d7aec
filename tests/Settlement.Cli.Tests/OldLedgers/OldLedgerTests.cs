using System.IO.Compression;

namespace Settlement.Cli.Tests.OldLedgers;

/// <summary>What a ledger of any market keeps through an upgrade.</summary>
public class OldLedgerTests
{
    public static TheoryData<string, string, int> PublishedVersions { get; } =
        new()
        {
            { "wem", "2016-10", 1 },
            { "wem", "2016-10", 2 },
            { "wem", "2016-11", 1 },
            { "weekly", "2023-10-01", 1 },
            { "weekly", "2023-10-01", 2 },
            { "weekly", "2023-10-08", 1 },
            { "pjm", "2022-01", 1 },
            { "pjm", "2022-01", 2 },
            { "pjm", "2022-02", 1 },
            { "pjm", "2022-02", 2 },
            { "meters", "2016-10", 1 },
            { "meters", "2016-10", 2 },
            { "owners", "2022-01", 1 },
            { "owners", "2022-01", 2 },
            { "weeks", "2023-10-01", 1 },
            { "weeks", "2023-10-01", 2 },
        };

    [Theory]
    [InlineData("wem", 3)]
    [InlineData("weekly", 3)]
    [InlineData("pjm", 4)]
    [InlineData("meters", 2)]
    [InlineData("owners", 2)]
    [InlineData("weeks", 2)]
    public async Task It_verifies_and_has_its_old_head(string market, int publishedVersions)
    {
        using var ledger = new OldLedger(market);

        await ledger.AssertVerifies(publishedVersions);

        Assert.Equal(ledger.Head, (await ledger.Do("verify")).GetProperty("head").GetString());
    }

    [Theory]
    [MemberData(nameof(PublishedVersions))]
    public async Task A_published_version_exports_the_same_results_and_inputs(string market, string month, int version)
    {
        using var ledger = new OldLedger(market);
        var (old, exported) = (ledger.OldExport(month, version), ledger.Files["exported"]);

        await ledger.Do("export", month, "--version", $"{version}", "--inputs", "--out", exported);

        Tool.AssertSameFiles(old, exported);
        Assert.All(Directory.GetFiles(old, "*.gz"), file =>
            Assert.Equal(Unpacked(file), Unpacked(Path.Join(exported, Path.GetFileName(file))))
        );
    }

    [Theory]
    [MemberData(nameof(PublishedVersions))]
    public async Task A_published_version_replays_to_the_same_results(string market, string month, int version)
    {
        using var ledger = new OldLedger(market);
        var old = Path.Join(ledger.OldExport(month, version), month);

        await ledger.Do("replay", month, "--version", $"{version}", "--out", ledger.Files["replayed"]);

        // A replay settles the month again, and issues no invoices.
        File.Delete(Path.Join(old, "invoices.csv"));
        Tool.AssertSameFiles(old, Path.Join(ledger.Files["replayed"], month));
    }

    [Fact]
    public async Task The_draft_of_a_week_can_be_published()
    {
        using var ledger = new OldLedger("weekly");

        await ledger.Do("publish", "2023-10-15", "--date", "2023-11-13");

        await ledger.AssertVerifies(publishedVersions: 4);
    }

    [Fact]
    public async Task The_draft_of_a_week_on_adopted_IRCRs_can_be_published()
    {
        using var ledger = new OldLedger("weeks");

        await ledger.Do("publish", "2023-10-08", "--date", "2023-11-13");

        await ledger.AssertVerifies(publishedVersions: 3);
    }

    [Fact]
    public async Task The_draft_of_an_emergency_is_invoiced_to_its_owners_and_the_numbers_go_on()
    {
        using var ledger = new OldLedger("owners");

        var invoices = (await ledger.Do("publish", "2022-02", "--date", "2022-04-07")).GetProperty("invoices").EnumerateArray();

        // Each version of January had two. G1 is 80 MW short at $1,825, and BIRCH's G2 has 60 of the 80 MW of bonus.
        Assert.Equal(
            [("INV-000005", "ASPEN", -60m * 1825), ("INV-000006", "BIRCH", 60m * 1825)],
            invoices.Select(row =>
                (
                    row.GetProperty("invoice").GetString(),
                    row.GetProperty("participant").GetString(),
                    row.GetProperty("total").GetDecimal()
                )
            )
        );
        await ledger.AssertVerifies(publishedVersions: 3);
    }

    private static string Unpacked(string path)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return text.ReadToEnd();
    }
}
