using System.Security;

namespace Settlement.Files.Tests.Rows;

public sealed class SheetLookTests
{
    private const string Recalculate = """<calcPr calcId="124519" fullCalcOnLoad="1"/>""";

    private static readonly string Header = Saved.Row("facility", "from", "to", "credits_mw");

    [Theory]
    [InlineData("#,##0.00", "1500", null)]
    [InlineData("""_-* #,##0_-;\-* #,##0_-;_-* "-"??_-;_-@_-""", "0", null)]
    [InlineData("""0.0" MW";[Red]\-0.0" MW";0""", "1500", null)]
    [InlineData("0.00E+00", "1500", null)]
    [InlineData("#,##0,", "1500", "shows it in thousands")]
    [InlineData("""0.0" kW";0""", "1500", "shows it with \"kW\"")]
    [InlineData("0%", "0.5", "shows it as a percentage")]
    [InlineData(@"\-0", "15", "shows it with the opposite sign")]
    [InlineData(";;;", "15", "does not show it")]
    public void A_format_that_shows_another_value_is_a_finding(string format, string value, string? how)
    {
        var sheet = Saved.Sheet(
            Header + Row("A", $"""<c s="3"><v>{value}</v></c>"""),
            styles: """<xf numFmtId="165"/>""",
            formats: $"""<numFmt numFmtId="165" formatCode="{SecurityElement.Escape(format)}"/>"""
        );

        Read.Files(("a.xlsx", sheet))
            .Took($"A,2016-10-01,,{value}")
            .Warns(
                how is null
                    ? []
                    : [$"a.xlsx, sheet S, line 2, column credits_mw: {value} was read, but the cell's format, {format}, {how}"]
            );
    }

    [Fact]
    public void Formatting_is_judged_in_metering_too_and_only_in_columns_that_are_read()
    {
        var rows =
            Saved.Row("facility", "interval", "mwh", "share")
            + """<row><c t="str"><v>A</v></c><c s="1"><v>42647.375</v></c><c><v>1</v></c><c s="2"><v>1</v></c></row>"""
            + """<row><c t="str"><v>A</v></c><c t="str"><v>2016-10-04 09:30</v></c><c s="2"><v>1</v></c></row>""";

        Assert.Equal(
            ["interval", "mwh"],
            Read.Files(("a.xlsx", Saved.Sheet(rows)))
                .Batch.Problems.Where(problem => problem.Code == "misleading-format")
                .Select(problem => problem.Column)
        );
    }

    [Fact]
    public void Hidden_rows_are_read_and_give_one_finding() =>
        Read.Files(("a.xlsx", Saved.Sheet(Header + Row("A") + (Row("B") + Row("C")).Replace("<row>", """<row hidden="1">"""))))
            .Took("A,2016-10-01,,1", "B,2016-10-01,,1", "C,2016-10-01,,1")
            .Warns(
                "a.xlsx, sheet S, line 3: this row is hidden or filtered out, but it was read. The same goes for 1 more row, "
                    + "down to line 4."
            );

    [Theory]
    [InlineData("""<c s="3"><v>1</v></c>""", "", "", "struck-through")]
    [InlineData("""<c t="inlineStr"><is><r><rPr><strike/></rPr><t>1</t></r></is></c>""", "", "", "struck-through")]
    [InlineData(null, "", """<conditionalFormatting><cfRule dxfId="0"/></conditionalFormatting>""", "struck-through")]
    [InlineData(null, """<cols><col min="4" max="9" hidden="1"/></cols>""", "", "hidden-column")]
    [InlineData(null, "", """<mergeCells><mergeCell ref="B2:C2"/></mergeCells>""", "merged-columns")]
    public void What_is_struck_hidden_or_merged_across_is_serious(string? cell, string before, string after, string code)
    {
        var read = Read.Files(
            ("a.xlsx", Saved.Sheet(Header + Row("A", cell), styles: """<xf fontId="1"/>""", before: before, after: after))
        );

        Assert.Equal([(code, Severity.Serious)], read.Batch.Problems.Select(problem => (problem.Code, problem.Severity)));
    }

    [Fact]
    public void A_merged_title_and_a_header_of_two_rows_are_read_as_they_look() =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Sheet(
                        Saved.Row("Credits")
                            + Saved.Row("facility", "Held", "", "credits_mw")
                            + Saved.Row("", "from", "to")
                            + Row("A"),
                        after: """<mergeCells><mergeCell ref="A1:D1"/><mergeCell ref="A2:A3"/>"""
                            + """<mergeCell ref="B2:C2"/><mergeCell ref="D2:D3"/></mergeCells>"""
                    )
                )
            )
            .Gives("A,2016-10-01,,1");

    [Theory]
    [InlineData("""<calcPr calcId="191029"/>""", "0", "0", "")]
    [InlineData(Recalculate, "5", "6", "")]
    [InlineData(Recalculate, "0", "0", "bad-input bad-input")]
    [InlineData(Recalculate, "5", "0", "stale-formula")]
    [InlineData("""<calcPr fullCalcOnLoad="1"/>""", "5", "0", "")]
    [InlineData("", "0", "0", "stale-formula")]
    [InlineData("""<calcPr calcMode="manual"/>""", "5", "6", "stale-formula")]
    public void A_saved_value_is_trusted_only_if_it_was_calculated(string properties, string first, string second, string codes)
    {
        var sheet = Saved.Sheet(
            Header + Row("A", $"<c><f>Z1</f><v>{first}</v></c>") + Row("B", $"<c><f>Z2</f><v>{second}</v></c>"),
            properties
        );

        Assert.Equal(codes, string.Join(' ', Read.Files(("a.xlsx", sheet)).Batch.Problems.Select(problem => problem.Code)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("""<workbookPr date1904="1"/>""")]
    public void A_Strict_time_loses_its_float_noise(string properties) =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Sheet(
                        Saved.Row("facility", "passed_interval")
                            + """<row><c t="str"><v>A</v></c><c t="d"><v>2016-10-18T17:29:59.99999979045242400</v></c></row>""",
                        properties
                    )
                )
            )
            .Gives("A,2016-10-18 17:30");

    [Fact]
    public void An_old_workbook_gives_its_dates_formulas_and_merged_cells() =>
        Read.Files(("a.xls", Fixture("plain-1904.xls"))).Gives("A,2016-10-01,2017-09-30,2.5", "B,2016-10-01,2017-09-30,0");

    [Fact]
    public void An_old_workbook_shows_its_errors_and_what_is_hidden_or_struck()
    {
        var read = Read.Files(("a.xls", Fixture("marked.xls")));

        read.Refuses("a.xls, sheet Shown, line 4, column to: #DIV/0! is a spreadsheet's error");
        read.Warns(
            "a.xls, sheet Shown, line 2: this row is hidden",
            "a.xls, sheet Shown, line 3: this row has a value that is struck",
            "a.xls, sheet Hidden: this sheet is hidden",
            "a.xls, sheet Hidden, line 2, column to: the column is hidden"
        );
    }

    [Fact]
    public void An_old_workbook_that_is_cut_off_is_refused()
    {
        var whole = Fixture("plain-1904.xls");

        Assert.All(Enumerable.Range(1, 9), tenths =>
            Read.Files(("a.xls", whole[..(whole.Length * tenths / 10)])).Refuses("a.xls: it is not a sound .xls workbook")
        );
    }

    [Fact]
    public void Formulas_that_a_library_saved_as_zero_are_refused() =>
        Read.Files(("a.xlsx", Fixture("never-calculated.xlsx")))
            .Refuses([
                .. Enumerable.Range(2, 4).Select(line => $"a.xlsx, sheet Sheet1, line {line}, column mw: the cell has a formula"),
            ]);

    // The sheet adds two rows of credits to the worked example. One merged date ends both before the month, so they earn nothing.
    [Fact]
    public async Task A_date_merged_over_two_rows_ends_both()
    {
        using var scratch = new Scratch();
        var input = scratch.WorkedExample();
        File.Delete(Path.Join(input, "credits.csv"));
        scratch.Write("input/credits.xlsx", Fixture("merged.xlsx"));
        scratch.Write(
            "input/facilities.csv",
            File.ReadAllText(Path.Join(input, "facilities.csv")).Replace("2015-10-01", "2014-10-01")
        );

        (await Tool.Run("run", "2016-10", "--data", input, "--out", scratch["out"])).Succeeded();

        Assert.EndsWith(
            ",17777885.86",
            File.ReadLines(scratch["out/2016-10/statements.csv"]).Single(line => line.Contains(",BETA,"))
        );
    }

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Join(Places.Root, "tests", "Settlement.Files.Tests", "Rows", "Fixtures", name));

    private static string Row(string facility, string credits = null) =>
        $"""<row><c t="str"><v>{facility}</v></c><c s="1"><v>42644</v></c><c/>{credits ?? "<c><v>1</v></c>"}</row>""";
}
