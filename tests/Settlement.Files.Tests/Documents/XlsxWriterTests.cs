using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using Settlement.Files.Documents;

namespace Settlement.Files.Tests.Documents;

public sealed class XlsxWriterTests
{
    [Fact]
    public void A_workbook_has_its_names_formulas_values_formats_and_layout()
    {
        var figures = new Sheet("Figures", ["Prices"], "name", "value") { DefinesNames = true };
        figures.Add("price", 2.5m);
        var sales = new Sheet("Sales", ["Sales", "A note"], "facility", "sold_mw", "payment");
        sales.Add("COAL", Megawatts.Of(4), new Formula("[sold_mw]*price", Money.Round(10)));

        using var workbook = new XLWorkbook(Written(sales, figures));

        var sheet = workbook.Worksheet("Sales");
        Assert.Equal("'Figures'!$B$4", workbook.DefinedName("price").RefersTo);
        Assert.Equal("B5*price", sheet.Cell("C5").FormulaA1);
        Assert.Equal(10, sheet.Cell("C5").CachedValue.GetNumber());
        Assert.Equal(
            ["COAL", "4.000", "10.00"],
            sheet.Row(5).Cells().Select(cell => cell.GetFormattedString(CultureInfo.InvariantCulture))
        );
        Assert.Equal(4, sheet.SheetView.SplitRow);
        Assert.Equal("A4:C5", sheet.AutoFilter.Range.RangeAddress.ToString());
        Assert.Equal(20, sheet.Column(3).Width, tolerance: 1);
        Assert.Equal((XLPageOrientation.Landscape, 1), (sheet.PageSetup.PageOrientation, sheet.PageSetup.PagesWide));
    }

    [Theory]
    [InlineData("=1+1", "=1+1")]
    [InlineData("  <sheetViews></worksheet> &amp; ", "  <sheetViews></worksheet> &amp; ")]
    [InlineData("bell\u0007 \uFFFF", "bell\uFFFD \uFFFD")]
    public void Text_stays_text_even_when_it_is_edited(string given, string stored)
    {
        const int TextFormat = 49;
        var sheet = new Sheet("Names", ["Names"], "name");
        sheet.Add(given);

        using var workbook = new XLWorkbook(Written(sheet));

        var cell = workbook.Worksheet(1).Cell("A4");
        Assert.Equal((stored, false, TextFormat), (cell.GetText(), cell.HasFormula, cell.Style.NumberFormat.NumberFormatId));
    }

    [Fact]
    public void A_workbook_holds_no_time_of_writing_and_has_the_same_bytes_each_time()
    {
        var sheet = new Sheet("Names", ["Names"], "name");
        sheet.Add("COAL");

        using var zip = new ZipArchive(Written(sheet));

        Assert.All(zip.Entries, part => Assert.Equal(new DateTime(2000, 1, 1), part.LastWriteTime.DateTime));
        Assert.DoesNotContain(zip.Entries, part => part.FullName.StartsWith("docProps", StringComparison.Ordinal));
        Assert.Equal(Written(sheet).ToArray(), Written(sheet).ToArray());
    }

    private static MemoryStream Written(params Sheet[] sheets)
    {
        var stream = new MemoryStream();
        XlsxWriter.Write(sheets, stream);
        stream.Position = 0;
        return stream;
    }
}
