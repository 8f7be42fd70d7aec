using System.Buffers.Binary;
using Settlement.Files.Containers;

namespace Settlement.Files.Tests;

public sealed class LimitsTests
{
    private const string Header = "participant,name\n";

    [Fact]
    public void A_line_may_have_64_KiB_and_no_more()
    {
        var name = new string('x', Limits.LineBytes - 2);

        Read.Text($"{Header}A,{name}\r\n").Gives($"A,{name}");
        Read.Text($"{Header}A,{name}x\r\n").Refuses("a.csv line 2: this line is longer than the limit of 64 KiB.");
    }

    [Theory]
    [InlineData('x')]
    [InlineData('"')]
    [InlineData(' ')]
    public void A_line_with_no_end_is_refused(char filler) =>
        Read.Files(("a.csv.gz", Saved.Gzip(Header + new string(filler, 2 << 20))))
            .Refuses("a.csv.gz line 2: this line is longer than the limit");

    [Fact]
    public void A_table_may_have_500_columns_and_no_more()
    {
        Read.Text($"{new string(',', 498)}{Header}{new string(',', 498)}A,One").Gives("A,One");
        Read.Text($"{new string(',', 499)}{Header}").Refuses("a.csv line 1: this line has more than the limit of 500 columns.");
        Read.Files(("a.xlsx", Saved.Sheet("""<row><c r="SG1"><v>1</v></c></row>""")))
            .Refuses("a.xlsx, sheet S, line 1: this line has more than the limit of 500 columns.");
    }

    [Fact]
    public void A_file_over_8_GiB_is_refused_unopened() =>
        Assert.Contains(
            "8 GiB",
            Assert
                .Throws<UnreadableException>(() => Unpacker.Documents(new FoundFile("a.csv", "nowhere", Limits.FileBytes + 1)))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_zip_that_declares_over_8_GiB_is_refused_before_it_is_unpacked()
    {
        const int sizeInDirectoryEntry = 24;
        var zip = Saved.Zip(("a.csv", Header), ("b.csv", Header), ("c.csv", Header));
        foreach (var entry in Enumerable.Range(0, zip.Length).Where(at => zip.AsSpan(at).StartsWith("PK\u0001\u0002"u8)))
        {
            BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(entry + sizeInDirectoryEntry), 3u << 30);
        }

        Read.Files(("a.zip", zip)).Refuses("a.zip: it is larger than the limit of 8 GiB once unpacked.");
    }

    [Theory]
    [InlineData("<row x=\"", "a", "\"/>", "a value in it is longer than the limit")]
    [InlineData("<!--", "<a>", "-->", "a value in it is longer than the limit")]
    [InlineData("<row><c><v>", "1", "</v></c></row>", "this line is longer than the limit")]
    [InlineData("", "<a>", "", "it is damaged")]
    public void A_sheet_is_read_in_bounded_memory(string before, string repeated, string after, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(Read.Files(("a.xlsx", Saved.Sheet(before + Repeat(repeated, 2 << 20) + after))).Errors),
            StringComparison.Ordinal
        );

    [Fact]
    public void Styles_nested_without_end_do_not_overflow_the_stack() =>
        Read.Files(("a.xlsx", Saved.Sheet("", styles: Repeat("<a>", 200_000) + Repeat("</a>", 200_000))))
            .Refuses("a.xlsx: it is not a sound .xlsx workbook.");

    [Theory]
    [InlineData("[$")]
    [InlineData("0_")]
    public async Task A_number_format_of_any_length_is_read_at_once(string repeated)
    {
        var sheet = Saved.Sheet(
            Saved.Row("participant", "name") + Saved.Row("A", "One"),
            formats: $"""<numFmt numFmtId="165" formatCode="{Repeat(repeated, 400_000)}"/>"""
        );

        (await Task.Run(() => Read.Files(("a.xlsx", sheet))).WaitAsync(TimeSpan.FromMinutes(1))).Gives("A,One");
    }

    [Fact]
    public void A_row_after_the_highest_number_does_not_get_a_negative_one() =>
        Read.Files(
                ("a.xlsx", Saved.Sheet($"""{Saved.Row("holiday", "name")}<row r="{int.MaxValue}"/>{Saved.Row("soon", "A")}"""))
            )
            .Refuses($"a.xlsx, sheet S, line {int.MaxValue}, column holiday");

    [Fact]
    public void A_table_of_nothing_but_faults_is_given_up() =>
        Assert.Equal(
            Limits.FaultsInTable + 1,
            Read.Text(Header + Repeat("alone\n", Limits.FaultsInTable * 2)).Batch.Problems.ErrorCount
        );

    [Fact]
    public async Task Ranges_of_a_century_settle_in_a_small_heap()
    {
        using var scratch = new Scratch();
        var input = scratch.WorkedExample();
        scratch.Write(
            "input/long.csv",
            "outage,facility,kind,start,end,mw\n"
                + string.Concat(Enumerable.Range(0, 500).Select(i => $"L{i},COAL,planned,2000-01-01,2099-12-31,0\n"))
        );
        var process = Tool.Process("run", "2016-10", "--data", input, "--out", scratch["out"]);
        process.Environment["DOTNET_GCHeapHardLimit"] = "0x4000000";

        (await Tool.Run(process)).Succeeded();

        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
