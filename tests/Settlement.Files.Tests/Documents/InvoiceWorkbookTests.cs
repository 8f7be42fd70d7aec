using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace Settlement.Files.Tests.Documents;

public sealed class InvoiceWorkbookTests : IDisposable
{
    private static readonly string Input = Path.Join(Places.WorkedExample, "input");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task It_is_a_valid_workbook_that_shows_the_worked_example_before_any_recalculation()
    {
        var path = Assert.Single(await Invoice("2016-10", Input, "--participant", "ALPHA"));

        using (var package = SpreadsheetDocument.Open(path, isEditable: false))
        {
            Assert.Empty(new OpenXmlValidator().Validate(package).Select(error => $"{error.Path?.XPath}: {error.Description}"));
        }

        using var workbook = new XLWorkbook(path);
        Assert.Equal(
            ["Statement", "Facilities", "Caps", "Credits", "Deficits", "Rebates", "Market", "Figures"],
            workbook.Worksheets.Select(sheet => sheet.Name)
        );
        Assert.Equal(6_400_693.82, Line(workbook, "Settlement amount").Cell(2).CachedValue.GetNumber());
        Assert.Equal(7_040_763.20, Line(workbook, "Total").Cell(6).CachedValue.GetNumber());
        var outage = workbook.Worksheet("Deficits").Row(5);
        Assert.Equal(new DateTime(2016, 10, 11, 9, 0, 0), outage.Cell(2).GetDateTime());
        Assert.Equal(
            [600, 500, 3.125, 15_625],
            new[] { 6, 7, 12, 14 }.Select(column => outage.Cell(column).CachedValue.GetNumber())
        );
    }

    [Fact]
    public async Task It_holds_nothing_of_another_participant()
    {
        var xml = Workbooks.AllXml(Assert.Single(await Invoice("2016-10", Input, "--participant", "BETA")));

        // BETA's rebate is there, but no other's code, name or amount is, although BETA sold credits to RETAIL.
        Assert.Matches(@"PEAK.*387386\.55|387386\.55.*PEAK", xml.ReplaceLineEndings(""));
        Assert.DoesNotMatch(
            @"ALPHA|GAMMA|RETAIL|Alpha|Gamma|Retail|COAL|WIND|>(15625|90000|105625|297600|7885\.49|9453\.66|6400693\.82)<",
            xml
        );
    }

    [Fact]
    public async Task Names_and_codes_stay_text()
    {
        const string Name = "=1+1 <b>&amp; 電力";
        var input = scratch.WorkedExample();
        scratch.Edit("input/participants.csv", "Beta Generation", Name);
        scratch.Edit("input/credits.csv", "SPA1", "=2+2");

        using var workbook = new XLWorkbook(Assert.Single(await Invoice("2016-10", input, "--participant", "BETA")));

        Assert.Equal($"For {Name} (BETA)", workbook.Worksheet("Statement").Cell("A2").GetText());
        Assert.False(workbook.Worksheet("Credits").CellsUsed().Single(cell => cell.CachedValue.Equals("=2+2")).HasFormula);
    }

    [LibreOfficeFact]
    public async Task Every_formula_recalculates_to_the_figure_of_the_engine()
    {
        var collected = scratch.Write(
            "collected.yaml",
            "extends: rc-2013-20\nrebates:\n  - from: 2016-10-01\n    pool: collected\n"
        );
        var distressed = Distressed();
        string[] workbooks =
        [
            .. await Invoice("2016-10", Input),
            .. await Invoice("2016-10", distressed, "--rules", collected),
            .. await Invoice("2016-10", distressed, "--rules", "pre-rc-2013-20"),
        ];
        var changed = scratch.Write("changed.xlsx", File.ReadAllBytes(workbooks[0]));
        Workbooks.EditSheets(changed, xml =>
            xml.Contains("Deficit refunds", StringComparison.Ordinal)
                ? xml.Replace("<v>600</v>", "<v>500</v>", StringComparison.Ordinal)
                : xml
        );

        var recalculated = await Workbooks.Recalculate([.. workbooks, changed], scratch);

        Assert.All(workbooks.Zip(recalculated), pair => Workbooks.AssertSameValues(pair.First, pair.Second));

        // With 100 MW less out on 11 October, ALPHA refunds 100 x 3.125 x 10 less.
        using var tried = new XLWorkbook(recalculated[^1]);
        Assert.Equal(3_125, Line(tried, "Capacity cost refund").Cell(4).CachedValue.GetNumber());

        // Left as it is, a spreadsheet would read this name's end as the code of a letter.
        using var renamed = new XLWorkbook(recalculated[4]);
        Assert.Equal("For Alpha_x0041_ (ALPHA)", renamed.Worksheet("Statement").Cell("A2").GetText());

        // The distressed market is a test of the caps only if each kind binds.
        Assert.Equal(["dsp", "facility", "generation", "programme"], workbooks.SelectMany(BindingCaps).Distinct().Order());
    }

    [LibreOfficeFact(needsShared: true)]
    public async Task So_does_every_formula_for_the_reference_markets()
    {
        // Between them, these have every kind of sheet and the facilities of every status.
        string[] workbooks =
        [
            .. await LastMonthOf("caps-bind", "WANDOO"),
            .. await LastMonthOf("caps-bind", "SHEOAK"),
            .. await LastMonthOf("commencement", "BANKSIA"),
            .. await LastMonthOf("commencement", "TUART"),
        ];

        var recalculated = await Workbooks.Recalculate(workbooks, scratch);

        Assert.All(workbooks.Zip(recalculated), pair => Workbooks.AssertSameValues(pair.First, pair.Second));

        Task<string[]> LastMonthOf(string name, string participant) =>
            Invoice(
                Path.GetFileName(
                    Directory
                        .GetDirectories(Path.Join(Places.Shared, "cases", name, "expected", "rc-2013-20"))
                        .Max(StringComparer.Ordinal)
                ),
                Path.Join(Places.Shared, "cases", name, "input"),
                "--participant",
                participant
            );
    }

    private static IXLRow Line(XLWorkbook workbook, string name) =>
        workbook.Worksheet("Statement").RowsUsed().Single(row => row.Cell(1).GetText() == name);

    private static List<string> BindingCaps(string path)
    {
        using var workbook = new XLWorkbook(path);
        return workbook.TryGetWorksheet("Caps", out var caps)
            ?
            [
                .. caps.RowsUsed(row => row.RowNumber() > 4 && row.Cell(7).CachedValue.GetNumber() > 0)
                    .Select(row => row.Cell(2).GetText()),
            ]
            : [];
    }

    /// <summary>
    /// The worked example with every kind of deficit, every cap nearly spent, and a code that a spreadsheet could take for a
    /// pattern.
    /// </summary>
    private string Distressed()
    {
        var input = scratch.WorkedExample();
        scratch.Edit(
            "input/facilities.csv",
            "WIND,GAMMA,non_scheduled,2015-10-01,,operating,200,,,,",
            "WIND,GAMMA,non_scheduled,2015-10-01,2016-10-30,operating,200,,,,,,,,,\n"
                + "WIND,GAMMA,non_scheduled,2016-10-31,,below_required_level,200,,190,140,"
        );
        scratch.Edit("input/participants.csv", "Alpha Power", "Alpha_x0041_");
        scratch.Edit("input/facilities.csv", "70,10,6,24", "70,25.5,6,24");
        scratch.Write(
            "input/new-plant.csv",
            "facility,participant,type,from,status,sent_out_capacity_mw\n*,BETA,non_scheduled,2016-10-30,not_commissioned,30\n"
        );
        scratch.Write("input/new-credits.csv", "facility,from,credits_mw\n*,2016-10-30,21.7\n");
        scratch.Write(
            "input/more-outages.csv",
            "outage,facility,kind,start,end,mw\nO5,GAS,forced,2016-10-10 09:00,2016-10-12 "
                + "09:00,333.3\nO6,GAS,planned,2016-10-11 09:00,2016-10-19 09:00,77\n"
        );
        scratch.Write(
            "input/more-shortfalls.csv",
            "participant,kind,start,end,mw\nBETA,net_stem,2016-10-10 08:00,2016-10-10 14:00,41.9\n"
        );
        scratch.Write("input/more-costs.csv", "month,item,participant,amount\n2016-10,supplementary_payment,GAMMA,1234.56\n");
        scratch.Write(
            "input/opening-balances.csv",
            "before_month,scope,id,refunds\n2016-10,facility,COAL,267800000\n2016-10,generation,BETA,300000000\n"
                + "2016-10,dsp,GAMMA,8900000\n2016-10,programme,DSP,8860000\n"
        );
        return input;
    }

    private async Task<string[]> Invoice(string month, string data, params string[] arguments)
    {
        var folder = scratch[Path.GetRandomFileName()];
        (await Tool.Run(["invoice", month, "--data", data, "--out", folder, .. arguments])).Succeeded();
        return [.. Directory.GetFiles(folder, "*.xlsx").Order(StringComparer.Ordinal)];
    }
}
