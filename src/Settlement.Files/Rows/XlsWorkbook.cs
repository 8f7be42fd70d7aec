using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Settlement.Files.Rows;

/// <summary>An .xls workbook of Excel 5 to 2003. ExcelDataReader gives its values, and <see cref="XlsMarks"/> the rest.</summary>
internal sealed class XlsWorkbook : Workbook
{
    // Excel counts a 29 February 1900, so the library moves each serial below this one on by a day.
    private const int FirstTrueSerial = 61;

    private readonly IExcelDataReader reader;
    private readonly Dictionary<string, NumberFormat> formats = [];
    private readonly bool hasCalculatedFormula;

    public XlsWorkbook(Stream stream)
    {
        if (stream.Length > Limits.OldWorkbookBytes)
        {
            throw new UnreadableException(
                $"it is larger than the limit of {Limits.OldWorkbookBytes >> 20} MiB for an .xls workbook. Save it as .xlsx."
            );
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        stream.Dispose();
        var book = BookIn(bytes);
        (var marks, var isFrom1904) = XlsMarks.Read(book);
        SerialOffset = isFrom1904 ? DaysFrom1900To1904 : 0;
        hasCalculatedFormula = marks.Exists(sheet => sheet.HasCalculatedFormula);

        // The library asks for its code pages by number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(book));
        if (reader.ResultsCount != marks.Count)
        {
            throw new InvalidDataException("Its list of sheets can be read in two ways.");
        }

        foreach (var (index, sheet) in marks.Index())
        {
            // The library makes every row as wide as the widest, even an empty one.
            if (reader.FieldCount > Limits.Columns)
            {
                throw new InvalidDataException("It has more columns than the format allows.");
            }

            sheet.Look.IsHidden = reader.VisibleState != "visible";
            sheet.Look.Merges.AddRange(
                (reader.MergeCells ?? []).Select(range => new Merge(
                    range.FromRow + 1,
                    range.ToRow + 1,
                    range.FromColumn,
                    range.ToColumn
                ))
            );
            Sheets.Add(new SavedSheet(reader.Name, sheet.Look, () => Rows(index, sheet)));
            reader.NextResult();
        }
    }

    public override void Dispose() => reader.Dispose();

    private static byte[] BookIn(byte[] bytes)
    {
        if (bytes[0] == 0x09)
        {
            return bytes[1] == 0x08
                ? bytes
                : throw new UnreadableException("it is in a format older than Excel 5. Save it as .xlsx.");
        }

        var container = new CompoundFile(bytes);
        return container.Stream("Workbook")
            ?? container.Stream("Book")
            ?? throw (container.Stream("EncryptionInfo") is null ? Unsound(".xls") : UnreadableException.Protected());
    }

    private IEnumerable<SheetRow> Rows(int index, XlsMarks marks)
    {
        var cells = new List<(int, SheetCell)>();
        for (var row = 0; ReadRow(index, row, marks, cells); row++)
        {
            yield return new SheetRow(row + 1, marks.HiddenRows.Contains(row), cells);
        }
    }

    private bool ReadRow(int index, int row, XlsMarks marks, List<(int, SheetCell)> cells)
    {
        try
        {
            if (row == 0)
            {
                reader.Reset();
                for (var i = 0; i < index; i++)
                {
                    reader.NextResult();
                }
            }

            cells.Clear();
            var isRead = row <= ushort.MaxValue && reader.Read();
            for (var column = 0; isRead && column < reader.FieldCount; column++)
            {
                if (CellAt((row, column), marks) is { Text.Length: > 0 } cell)
                {
                    cells.Add((column, cell));
                }
            }

            return isRead;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Unsound(".xls");
        }
    }

    private SheetCell CellAt((int Row, int Column) place, XlsMarks marks)
    {
        var cell = reader.GetValue(place.Column) switch
        {
            _ when marks.Errors.TryGetValue(place, out var error) => new SheetCell(error),
            null => default,
            string text => new SheetCell(text),
            bool flag => new SheetCell(flag ? "TRUE" : "FALSE"),
            DateTime time => Number(Serial(time), place.Column),
            TimeSpan span => Number(span.TotalDays, place.Column),
            var number => Number(Convert.ToDouble(number, CultureInfo.InvariantCulture), place.Column),
        };
        cell = cell with { IsStruck = marks.Struck.Contains(place) };
        if (!marks.Formulas.Contains(place))
        {
            return cell;
        }

        if (!hasCalculatedFormula)
        {
            return cell.Text is null or "" ? SheetCell.Unsaved : cell with { Calculation = Calculation.MayBePlaceholder };
        }

        return marks.IsManual ? cell with { Calculation = Calculation.MayBeStale } : cell;
    }

    private double Serial(DateTime time) => time.ToOADate() - (time.ToOADate() < FirstTrueSerial ? 1 : SerialOffset);

    private SheetCell Number(double number, int column)
    {
        var code = reader.GetNumberFormatString(column) ?? "";
        if (!formats.TryGetValue(code, out var format))
        {
            formats[code] = format = new NumberFormat(code);
        }

        return new SheetCell(number.ToString("R", CultureInfo.InvariantCulture), format);
    }
}
