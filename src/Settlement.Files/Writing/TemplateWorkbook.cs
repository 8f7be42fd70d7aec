using System.Drawing;
using Settlement.Files.Cells;
using Settlement.Files.Documents;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;
using Spreadsheet = SpreadCheetah.Spreadsheet;
using XlsxCell = SpreadCheetah.Cell;

namespace Settlement.Files.Writing;

/// <summary>
/// A workbook with a sheet for each dataset. The explanations stand above the header, where the reader passes over them.
/// </summary>
internal static class TemplateWorkbook
{
    private const int HeaderRow = 4;
    private const int LastValidatedRow = 5000;
    private const string ExampleNote = "The rows below are a made-up example. Replace them with your own.";

    public static void Write(IReadOnlyList<Dataset> datasets, Facts example, Stream stream) =>
        XlsxPackage.Write(stream, names: [], async book =>
        {
            foreach (var dataset in datasets)
            {
                await Add(book, dataset, FactFiles.TableOf(dataset, example).Rows);
            }
        });

    private static async Task Add(Spreadsheet book, Dataset dataset, IEnumerable<object?[]> rows)
    {
        var layout = new WorksheetOptions { FrozenRows = HeaderRow };
        foreach (var (index, column) in dataset.Columns.Index())
        {
            layout.Column(index + 1).Width = column.Kind == ColumnKind.Text ? 36 : 28;
            layout.Column(index + 1).DefaultStyle = StyleOf(column);
        }

        await book.StartWorksheetAsync(dataset.Name, layout);
        var title = $"{Cell.Heading(dataset.Name.Replace('-', '_'))}: {dataset.Meaning}";
        var first = StyleOf(dataset.Columns[0]);
        await book.AddRowAsync([Styled(title, first with { Font = new() { Bold = true } })]);
        await book.AddRowAsync([Styled(ExampleNote, first with { Font = new() { Italic = true } })]);
        await book.AddRowAsync([.. dataset.Columns.Select(Meaning)], new RowOptions { Height = 76 });
        await book.AddRowAsync([.. dataset.Columns.Select(Heading)]);

        var styles = dataset.Columns.Select(column => book.AddStyle(StyleOf(column))).ToList();
        foreach (var row in rows)
        {
            await book.AddRowAsync([.. row.Select((value, i) => new XlsxCell(XlsxCells.Of(value), styles[i]))]);
        }

        foreach (var (index, column) in dataset.Columns.Index().Where(each => each.Item.Choices.Count > 0))
        {
            var range = $"{Sheet.Letters(index)}{HeaderRow + 1}:{Sheet.Letters(index)}{LastValidatedRow}";
            book.AddDataValidation(range, DataValidation.ListValues(column.Choices.Select(Keyword.Of)));
        }

        XlsxCell Styled(string text, Style style) => new(text, book.AddStyle(style));

        XlsxCell Heading(Column column) =>
            Styled(column.Name, XlsxCells.Heading(StyleOf(column).Alignment) with { Format = StyleOf(column).Format });

        XlsxCell Meaning(Column column)
        {
            var optional = column.IsOptional ? "Optional. " : "";
            var choices = column.Choices.Count > 0 ? $" One of: {string.Join(", ", column.Choices.Select(Keyword.Of))}." : "";
            var style = new Style
            {
                Alignment = StyleOf(column).Alignment with { WrapText = true },
                Font = { Size = 9, Color = Color.DimGray },
            };
            return Styled(optional + column.Meaning + choices, style);
        }
    }

    private static Style StyleOf(Column column)
    {
        if (column.Kind.IsNumber())
        {
            return new Style { Alignment = { Horizontal = HorizontalAlignment.Right, Indent = 1 } };
        }

        // The text format stops a spreadsheet from turning 2016-10 or a code into a date.
        return new Style { Alignment = { Horizontal = HorizontalAlignment.Left, Indent = 1 }, Format = XlsxCells.TextFormat };
    }
}
