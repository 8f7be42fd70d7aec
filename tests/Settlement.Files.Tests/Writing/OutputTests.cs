using Settlement.Files.Writing;

namespace Settlement.Files.Tests.Writing;

public sealed class OutputTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+61", "'+61")]
    [InlineData("-A1", "'-A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("'=1", "''=1")]
    [InlineData("=\"a\"", "\"'=\"\"a\"\"\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("'tis", "'tis")]
    public void Text_like_a_formula_is_written_as_text_and_read_back_unchanged(string name, string cell)
    {
        var written = Csv(
            new Table(
                "",
                ["participant", "name"],
                [
                    ["A", name],
                ]
            )
        );

        Assert.Equal($"participant,name\nA,{cell}\n", written);
        Read.Text(written).Gives($"A,{name}");
    }

    [Fact]
    public void A_negative_amount_stays_a_number() =>
        Assert.Equal(
            "amount\n-1234.50\n",
            Csv(
                new Table(
                    "",
                    ["amount"],
                    [
                        [Money.Round(-1234.5m)],
                    ]
                )
            )
        );

    [Fact]
    public void Nothing_appears_until_the_commit()
    {
        using (var folder = new OutputFolder(scratch["out"]))
        {
            folder.Write("2016-10/a.csv", stream => stream.Write("new"u8));
            Assert.False(Path.Exists(scratch["out/2016-10"]));
        }

        Assert.False(Path.Exists(scratch["out"]));
    }

    [Fact]
    public void A_commit_replaces_its_own_files_and_keeps_the_rest()
    {
        scratch.Write("out/2016-10/a.csv", "old");
        scratch.Write("out/2016-10/notes.txt", "mine");

        WriteMonths();

        Assert.Equal(["2016-10/a.csv: new", "2016-10/notes.txt: mine", "2016-11/a.csv: new"], Contents());
    }

    [Fact]
    public void A_commit_that_fails_part_way_puts_everything_back()
    {
        scratch.Write("out/2016-10/a.csv", "old");
        scratch.Write("out/2016-10/notes.txt", "mine");
        scratch.Write("out/2016-11", "in the way");

        Assert.Throws<RefusedException>(WriteMonths);

        Assert.Equal(["2016-10/a.csv: old", "2016-10/notes.txt: mine", "2016-11: in the way"], Contents());
    }

    [Theory]
    [InlineData("de_DE.UTF-8", "America/St_Johns")]
    [InlineData("tr_TR.UTF-8", "Pacific/Kiritimati")]
    [InlineData("ar_SA.UTF-8", "Australia/Perth")]
    public async Task Output_is_the_same_in_any_locale_and_time_zone(string locale, string zone)
    {
        var input = scratch.WorkedExample();
        scratch.Edit("input/outages.csv", "2016-10-18 17:00", "18-Oct-16 9:00 AM UTC");
        scratch.Edit("input/ircr.csv", "participant,ircr_mw", "PARTICIPANT,IRCR (MW)");
        scratch.Edit("input/credits.csv", "WIND,", "wind,");
        string[] arguments = ["run", "2016-10", "--data", input, "--out", scratch["out"]];
        var process = Tool.Process(arguments);
        (process.Environment["LC_ALL"], process.Environment["TZ"]) = (locale, zone);

        var abroad = await Tool.Run(process);

        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
        Assert.Equal(await Tool.Run(arguments), abroad);
    }

    private static string Csv(Table table)
    {
        using var writer = new StringWriter();
        CsvWriter.Write(table, writer);
        return writer.ToString();
    }

    private void WriteMonths()
    {
        using var folder = new OutputFolder(scratch["out"]);
        folder.Write("2016-10/a.csv", stream => stream.Write("new"u8));
        folder.Write("2016-11/a.csv", stream => stream.Write("new"u8));
        folder.Commit();
    }

    private IEnumerable<string> Contents() =>
        Directory
            .GetFiles(scratch["out"], "*", SearchOption.AllDirectories)
            .Select(path => $"{Path.GetRelativePath(scratch["out"], path).Replace('\\', '/')}: {File.ReadAllText(path)}")
            .Order(StringComparer.Ordinal);
}
