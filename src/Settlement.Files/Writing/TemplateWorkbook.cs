using ClosedXML.Excel;

namespace Settlement.Files.Writing;

/// <summary>
/// A workbook with a sheet for each dataset. The explanations stand above the header, where the reader passes over them.
/// </summary>
internal static class TemplateWorkbook
{
    private const int MeaningRow = 3;
    private const int HeaderRow = 4;
    private const int LastValidatedRow = 5000;

    public static void Write(IReadOnlyList<Dataset> datasets, Facts example, Stream stream)
    {
        using var workbook = new XLWorkbook();
        foreach (var dataset in datasets)
        {
            var table = FactFiles.TableOf(dataset, example);
            var sheet = workbook.AddWorksheet(dataset.Name);
            Describe(sheet, dataset);
            foreach (var (index, row) in table.Rows.Index())
            {
                for (var i = 0; i < row.Length; i++)
                {
                    SheetCells.Set(sheet.Cell(HeaderRow + 1 + index, i + 1), row[i]);
                }
            }
        }

        workbook.SaveAs(stream);
    }

    private static void Describe(IXLWorksheet sheet, Dataset dataset)
    {
        foreach (var (index, column) in dataset.Columns.Index())
        {
            var isNumber =
                column.Kind
                is ColumnKind.Power
                    or ColumnKind.Energy
                    or ColumnKind.Dollars
                    or ColumnKind.Number
                    or ColumnKind.Percent;
            sheet
                .Column(index + 1)
                .Style.Alignment.SetHorizontal(isNumber ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left)
                .Alignment.SetIndent(1);
            sheet.Column(index + 1).Width = column.Kind == ColumnKind.Text ? 36 : 28;

            // Text columns stop a spreadsheet from turning 2016-10 or a code into a date.
            sheet.Column(index + 1).Style.NumberFormat.Format = isNumber ? "General" : "@";
            var choices = string.Join(", ", column.Choices.Select(Keyword.Of));
            var meaning = sheet
                .Cell(MeaningRow, index + 1)
                .SetValue(
                    $"{(column.IsOptional ? "Optional. " : "")}{column.Meaning}{(choices.Length > 0 ? $" One of: {choices}." : "")}"
                );
            meaning
                .Style.Alignment.SetWrapText()
                .Alignment.SetVertical(XLAlignmentVerticalValues.Bottom)
                .Font.SetFontSize(9)
                .Font.SetFontColor(XLColor.DimGray);
            SheetCells.Head(sheet.Cell(HeaderRow, index + 1), column.Name);
            if (choices.Length > 0)
            {
                sheet
                    .Range(HeaderRow + 1, index + 1, LastValidatedRow, index + 1)
                    .CreateDataValidation()
                    .List($"\"{choices.Replace(" ", "", StringComparison.Ordinal)}\"");
            }
        }

        sheet.Cell(1, 1).SetValue($"{Cell.Heading(dataset.Name.Replace('-', '_'))}: {dataset.Meaning}").Style.Font.SetBold();
        sheet.Cell(2, 1).SetValue("The rows below are a made-up example. Replace them with your own.").Style.Font.SetItalic();
        sheet.Row(MeaningRow).Height = 76;
        sheet.SheetView.FreezeRows(HeaderRow);
    }
}
