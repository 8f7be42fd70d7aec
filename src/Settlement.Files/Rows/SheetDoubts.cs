using Settlement.Files.Cells;

namespace Settlement.Files.Rows;

/// <summary>
/// Where the values read from one sheet are not what it seems to say. Each kind gives one finding, with a count.
/// </summary>
internal sealed class SheetDoubts(Source source, SheetLook look)
{
    /// <summary>Rows were read from a hidden sheet.</summary>
    private static readonly FindingKind HiddenSheet = new(
        "hidden-sheet",
        Severity.Serious,
        "Unhide the sheet if it counts, and delete it if it does not."
    );

    /// <summary>Rows that were read are hidden or filtered out.</summary>
    private static readonly FindingKind HiddenRows = new(
        "hidden-rows",
        Severity.Serious,
        "Clear the filter or unhide the rows, and delete those that do not count."
    );

    /// <summary>Values were read from a hidden column.</summary>
    private static readonly FindingKind HiddenColumn = new(
        "hidden-column",
        Severity.Serious,
        "Unhide the column, and check its values."
    );

    /// <summary>A value that was read is struck through, or conditional formatting may strike it through.</summary>
    private static readonly FindingKind StruckThrough = new(
        "struck-through",
        Severity.Serious,
        "Delete what no longer counts, or remove the strikethrough."
    );

    /// <summary>A cell of a row is merged with one to its left, so that it seems to hold that value.</summary>
    private static readonly FindingKind MergedColumns = new(
        "merged-columns",
        Severity.Serious,
        "Unmerge the cells, and give each column its own value."
    );

    /// <summary>
    /// A cell's format hides its value, sign, time of day or day of the month, or shows it scaled, as a percentage or in another
    /// unit.
    /// </summary>
    private static readonly FindingKind MisleadingFormat = new(
        "misleading-format",
        Severity.Serious,
        "Give the cells a plain format, and check their values."
    );

    /// <summary>A formula is in a workbook set to manual calculation, or its saved 0 may never have been calculated.</summary>
    private static readonly FindingKind StaleFormula = new(
        "stale-formula",
        Severity.Serious,
        "Open the workbook in a spreadsheet, set calculation to automatic, recalculate it and save it."
    );

    private readonly OrderedDictionary<
        (FindingKind Kind, string? Column),
        (string Cause, int First, int Last, int Count)
    > found = [];

    public void HiddenRow(int line) => Add(HiddenRows, line, null, "this row is hidden or filtered out, but it was read");

    public void MergedAcross(int line, Column column) =>
        Add(
            MergedColumns,
            line,
            column.Name,
            "the cell is merged with one to its left, whose value was not taken for this column"
        );

    public void Check(SheetCell cell, bool isHidden, int line, Column column)
    {
        if (cell.Text is null)
        {
            return;
        }

        if (isHidden)
        {
            Add(HiddenColumn, line, column.Name, "the column is hidden, but its value was read");
        }

        if (cell.IsStruck)
        {
            Add(StruckThrough, line, null, "this row has a value that is struck through, but it was read");
        }

        if (cell.Calculation != Calculation.Sound)
        {
            var why =
                cell.Calculation == Calculation.MayBeStale
                    ? "may be out of date, as the workbook does not calculate by itself"
                    : "may never have been calculated";
            Add(StaleFormula, line, column.Name, $"the formula's saved value, {cell.Text}, {why}");
        }

        if (
            cell.Format is { } format
            && NumberText.Invariant(cell.Text).Value is decimal number
            && format.Misleads(number, column.Kind) is { } how
        )
        {
            var value = format.Type == CellType.Date ? "the whole value" : Cell.Text(NumberText.Round(number));
            Add(MisleadingFormat, line, column.Name, $"{value} was read, but the cell's format, {format.Code}, {how}");
        }
    }

    /// <summary>The findings, for a sheet that turned out to hold rows of a dataset.</summary>
    public IEnumerable<Problem> Findings()
    {
        if (look.IsHidden)
        {
            yield return HiddenSheet.At(new Origin(source), "this sheet is hidden, but its rows were read.");
        }

        if (look.StrikesByRule)
        {
            yield return StruckThrough.At(
                new Origin(source),
                "its conditional formatting may show rows struck through, but all were read."
            );
        }

        foreach (var ((kind, column), (cause, first, last, count)) in found)
        {
            var more = count == 1 ? "" : $" The same goes for {Cell.Count(count - 1, "more row")}, down to line {last}.";
            yield return kind.At(new Origin(source, first), $"{cause}.{more}", column);
        }
    }

    private void Add(FindingKind kind, int line, string? column, string cause) =>
        found[(kind, column)] = found.TryGetValue((kind, column), out var held)
            ? held with
            {
                Last = line,
                Count = held.Count + (held.Last == line ? 0 : 1),
            }
            : (cause, line, line, 1);
}
