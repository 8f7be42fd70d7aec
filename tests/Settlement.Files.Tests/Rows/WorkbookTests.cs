namespace Settlement.Files.Tests.Rows;

public sealed class WorkbookTests
{
    private static readonly string Rates = Saved.Row("from", "annual_rate_pct");

    [Theory]
    [InlineData("""<c s="1"><v>42647</v></c><c><v>2.4999999999999996</v></c>""")]
    [InlineData("""<c><v>42647</v></c><c s="2"><v>2.5E-2</v></c>""")]
    [InlineData("""<c t="d"><v>2016-10-04T00:00:00</v></c><c><f>5/2</f><v>2.5</v></c>""")]
    [InlineData("""<c t="s"><v>0</v></c><c t="str"><f>A1</f><v>2,5</v></c><c r="Z2" t="b"><v>1</v></c><c r="XFD2" s="1"/>""")]
    public void A_cell_may_be_text_a_number_a_date_or_a_saved_formula(string cells) =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Sheet(
                        $"{Rates}<row>{cells}</row>",
                        strings: "<si><r><t>4-Oct</t></r><r><t>-16</t></r><rPh><t>x</t></rPh></si>"
                    )
                )
            )
            .Gives("2016-10-04,2.5");

    [Fact]
    public void A_workbook_may_count_days_from_1904() =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Sheet(
                        $"""{Rates}<row><c s="1"><v>41185</v></c><c><v>2</v></c></row>""",
                        """<workbookPr date1904="1"/>"""
                    )
                )
            )
            .Gives("2016-10-04,2");

    [Theory]
    [InlineData("""<c t="e"><v>#REF!</v></c>""", "#REF! is a spreadsheet's error")]
    [InlineData("<c><f>5/2</f></c>", "the cell has a formula with no saved value")]
    [InlineData("""<c s="1"><v>42492</v></c>""", "the cell holds a date or time (serial 42492) where a number is due")]
    [InlineData("<c/><c><v>1</v></c>", "it is blank")]
    public void A_fault_names_the_sheet_and_its_row(string cell, string cause) =>
        Read.Files(("a.xlsx", Saved.Sheet($"""{Rates}<row r="7"><c><v>42647</v></c>{cell}</row>""")))
            .Refuses($"a.xlsx, sheet S, line 7, column annual_rate_pct: {cause}");

    [Theory]
    [InlineData("A_x2013_B", "A\u2013B")]
    [InlineData("_xD83D__xDD0C_", "\U0001F50C")]
    [InlineData("_x005F_x0041_", "_x0041_")]
    [InlineData("_x00000041_", "_x00000041_")]
    public void A_letter_may_be_saved_as_its_code(string saved, string name) =>
        Read.Files(("a.xlsx", Saved.Sheet(Saved.Row("participant", "name") + Saved.Row("A", saved)))).Gives($"A,{name}");

    [Theory]
    [InlineData(31)]
    [InlineData(57)]
    public void An_East_Asian_date_is_not_taken_for_a_number(int format) =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Sheet(
                        $"""{Rates}<row><c><v>42647</v></c><c s="3"><v>42492</v></c></row>""",
                        styles: $"""<xf numFmtId="{format}"/>"""
                    )
                )
            )
            .Refuses("a.xlsx, sheet S, line 2, column annual_rate_pct: the cell holds a date");

    [Fact]
    public void A_row_of_nothing_but_unsaved_formulas_is_not_an_empty_row() =>
        Read.Files(("a.xlsx", Saved.Sheet($"{Rates}<row><c><f>A1</f></c><c><f>B1</f><v/></c></row>")))
            .Refuses(
                "a.xlsx, sheet S, line 2, column from: the cell has a formula",
                "a.xlsx, sheet S, line 2, column annual_rate_pct: the cell has a formula"
            );

    [Fact]
    public void Every_sheet_is_read_and_notes_are_passed_over() =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Workbook(
                        (
                            "Notes",
                            [
                                ["Prepared in October"],
                            ]
                        ),
                        (
                            "One",
                            [
                                ["participant", "name"],
                                ["A", "One"],
                            ]
                        ),
                        (
                            "Two",
                            [
                                [],
                                [null, "holiday", "name"],
                                [null, new DateTime(2016, 12, 26), "Boxing Day"],
                            ]
                        )
                    )
                )
            )
            .Took("2016-12-26,Boxing Day", "A,One")
            .Warns("a.xlsx, sheet Notes: it is not a dataset, and was passed over.");

    [Fact]
    public void A_sheet_that_is_nearly_a_dataset_is_refused() =>
        Read.Files(("a.xlsx", Saved.Sheet(Saved.Row("month", "participant", "ircr total"))))
            .Refuses("a.xlsx, sheet S, line 1: its header matches no dataset. The nearest is ircr, which also needs ircr_mw.");
}
