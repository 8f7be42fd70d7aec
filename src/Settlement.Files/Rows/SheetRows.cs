using System.Text;

namespace Settlement.Files.Rows;

/// <summary>
/// The rows of one sheet as a person sees them. A merged value holds for all its rows, a formula gives its saved value, and an
/// error such as <c>#N/A</c> is text, never a blank.
/// </summary>
internal sealed class SheetRows(SavedSheet sheet, int serialOffset, SheetDoubts doubts) : RowReader
{
    private readonly IEnumerator<SheetRow> rows = sheet.Rows().GetEnumerator();
    private readonly SheetCell[] cells = new SheetCell[Limits.Columns];

    // The merged ranges that reach the current row, by their first column, each with its value.
    private readonly Dictionary<int, (Merge Range, SheetCell Value)> merged = [];
    private Queue<Merge>? mergesToCome;

    public override int SerialOffset => serialOffset;

    public override ReadOnlySpan<byte> this[int column] => Encoding.UTF8.GetBytes(Decode(column));

    public override CellType TypeOf(int column) =>
        At(column).IsUnsaved ? CellType.Unsaved : At(column).Format?.Type ?? CellType.Text;

    public override bool Next()
    {
        while (rows.MoveNext())
        {
            Load(rows.Current);
            if (Count == 0)
            {
                continue;
            }

            FillMerged();
            NeedsCare =
                merged.Count > 0
                || sheet.Look.HiddenColumns.Count > 0
                || !rows.Current.Cells.TrueForAll(each => IsPlain(each.Cell));
            if (rows.Current.IsHidden && !IsAboveHeader)
            {
                doubts.HiddenRow(Line);
            }

            return true;
        }

        return false;
    }

    public override void Use(int index, Column column)
    {
        if (!NeedsCare)
        {
            return;
        }

        doubts.Check(At(index), sheet.Look.HiddenColumns.Contains(index), Line, column);
        foreach (var (range, value) in merged.Values)
        {
            if (range.FirstColumn < index && index <= range.LastColumn && value.Text != At(index).Text)
            {
                doubts.MergedAcross(Line, column);
            }
        }
    }

    public override void Dispose() => rows.Dispose();

    protected override string Decode(int column) => At(column).Text ?? "";

    private static bool IsPlain(SheetCell cell) =>
        cell is { IsStruck: false, Calculation: Calculation.Sound, Format: null or { IsPlain: true, HidesTime: false } };

    private SheetCell At(int column) => (uint)column < (uint)Count ? cells[column] : default;

    private void Load(SheetRow row)
    {
        (Line, Count) = (row.Line, 0);
        var length = 0;
        foreach (var (column, cell) in row.Cells)
        {
            length += cell.Text.Length;
            if (column >= Limits.Columns)
            {
                throw UnreadableException.TooManyColumns(Line);
            }

            if (length > Limits.LineBytes)
            {
                throw UnreadableException.LineTooLong(Line);
            }

            Set(column, cell);
        }
    }

    // A value is carried down and never across, so that a merged title or heading stays one cell.
    private void FillMerged()
    {
        mergesToCome ??= new(
            sheet.Look.Merges.Where(range => range.FirstColumn < Limits.Columns).OrderBy(range => range.FirstLine)
        );
        while (mergesToCome.TryPeek(out var range) && range.FirstLine <= Line)
        {
            merged[mergesToCome.Dequeue().FirstColumn] = (range, range.FirstLine == Line ? At(range.FirstColumn) : default);
        }

        foreach (var (column, (range, value)) in merged)
        {
            if (range.LastLine < Line)
            {
                merged.Remove(column);
            }
            else
            {
                Set(column, value);
            }
        }
    }

    private void Set(int column, SheetCell cell)
    {
        for (; Count <= column; Count++)
        {
            cells[Count] = default;
        }

        cells[column] = cell;
    }
}
