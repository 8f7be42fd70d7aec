using System.Globalization;
using System.Text;

namespace Settlement.Files.Rows;

/// <summary>
/// The rows of one sheet, streamed. A formula gives its saved value, and an error such as <c>#N/A</c> is text, never a blank.
/// </summary>
internal sealed class SheetRows(Workbook workbook, PartReader xml) : RowReader
{
    private const string UnsavedFormula = "(a formula with no saved value)";

    private readonly SheetText content = new();
    private readonly string[] texts = new string[Limits.Columns];
    private readonly CellType[] types = new CellType[Limits.Columns];

    public override int SerialOffset => workbook.SerialOffset;

    public override ReadOnlySpan<byte> this[int column] => Encoding.UTF8.GetBytes(Decode(column));

    public override CellType TypeOf(int column) => (uint)column < (uint)Count ? types[column] : CellType.Text;

    public override bool Next()
    {
        while (xml.Read())
        {
            if (xml.IsAt("row"))
            {
                Line = Index(xml.Node.GetAttribute("r")) ?? Line + 1;
                if (!xml.Node.IsEmptyElement && ReadRow())
                {
                    return true;
                }
            }
        }

        return false;
    }

    public override void Dispose() => xml.Dispose();

    protected override string Decode(int column) => (uint)column < (uint)Count ? texts[column] : "";

    private bool ReadRow()
    {
        Count = 0;
        int depth = xml.Node.Depth,
            column = -1,
            length = 0;
        while (xml.Read() && xml.Node.Depth > depth)
        {
            if (!xml.IsAt("c"))
            {
                continue;
            }

            column = ColumnOf(xml.Node.GetAttribute("r")) ?? column + 1;
            var (text, type) = ReadCell();
            if (text.Length == 0)
            {
                continue;
            }

            length += text.Length;
            if (column >= Limits.Columns)
            {
                throw UnreadableException.TooManyColumns(Line);
            }

            if (length > Limits.LineBytes)
            {
                throw UnreadableException.LineTooLong(Line);
            }

            for (; Count <= column; Count++)
            {
                (texts[Count], types[Count]) = ("", CellType.Text);
            }

            (texts[column], types[column]) = (text, type);
        }

        return Count > 0;
    }

    private (string Text, CellType Type) ReadCell()
    {
        var (kind, style) = (xml.Node.GetAttribute("t"), Index(xml.Node.GetAttribute("s")) ?? 0);
        return content.Read(xml, Line) switch
        {
            (null, true) => (UnsavedFormula, CellType.Unsaved),
            ("", true) when kind is not "str" => (UnsavedFormula, CellType.Unsaved),
            (null or "", _) => ("", CellType.Text),
            ({ } index, _) when kind == "s" => (SharedString(index), CellType.Text),
            ({ } flag, _) when kind == "b" => (flag == "1" ? "TRUE" : "FALSE", CellType.Text),
            ({ } number, _) when kind is null or "n" => (
                number,
                style < workbook.StyleTypes.Count ? workbook.StyleTypes[style] : CellType.Number
            ),
            ({ } text, _) => (text, CellType.Text),
        };
    }

    private string SharedString(string index) =>
        Index(index) is { } i && i < workbook.SharedStrings.Count
            ? workbook.SharedStrings[i]
            : throw new InvalidDataException("A cell names a string that is not there.");

    private static int? Index(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    /// <summary>The column of a reference, from 0, so <c>A7</c> gives 0.</summary>
    private static int? ColumnOf(string? reference)
    {
        var column = 0;
        for (var i = 0; i < reference?.Length && char.IsAsciiLetterUpper(reference[i]) && column <= Limits.Columns; i++)
        {
            column = (column * 26) + (reference[i] - 'A' + 1);
        }

        return column == 0 ? null : column - 1;
    }
}
