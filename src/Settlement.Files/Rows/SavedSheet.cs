namespace Settlement.Files.Rows;

/// <summary>How far the value saved with a cell can be trusted.</summary>
internal enum Calculation
{
    /// <summary>The cell has no formula, or a spreadsheet worked its formula out.</summary>
    Sound,
    MayBeStale,
    MayBePlaceholder,
}

/// <summary>A cell that is not blank.</summary>
/// <param name="Format">It is null unless the cell holds a number, which is then <paramref name="Text"/>.</param>
internal readonly record struct SheetCell(
    string Text,
    NumberFormat? Format = null,
    bool IsStruck = false,
    Calculation Calculation = Calculation.Sound
)
{
    public static SheetCell Unsaved { get; } = new("(a formula with no saved value)") { IsUnsaved = true };

    public bool IsUnsaved { get; private init; }
}

/// <param name="Cells">By column, from 0. The list may be used again for the next row.</param>
internal readonly record struct SheetRow(int Line, bool IsHidden, List<(int Column, SheetCell Cell)> Cells);

/// <summary>Merged cells. Lines are counted from 1 and columns from 0, and both ends are included.</summary>
internal sealed record Merge(int FirstLine, int LastLine, int FirstColumn, int LastColumn);

/// <summary>What a sheet says of itself apart from its cells.</summary>
internal sealed class SheetLook
{
    public bool IsHidden { get; set; }

    /// <summary>Whether a rule of conditional formatting strikes cells through. Only a spreadsheet can tell which.</summary>
    public bool StrikesByRule { get; set; }

    public HashSet<int> HiddenColumns { get; } = [];

    public List<Merge> Merges { get; } = [];

    public void HideColumns(int first, int last)
    {
        for (var column = Math.Max(first, 0); column <= Math.Min(last, Limits.Columns); column++)
        {
            HiddenColumns.Add(column);
        }
    }
}

/// <summary>One sheet, in either of Excel's formats.</summary>
/// <param name="Look">It is complete once the first row has been read.</param>
/// <param name="Rows">It reads the sheet afresh each time.</param>
internal sealed record SavedSheet(string Name, SheetLook Look, Func<IEnumerable<SheetRow>> Rows);
