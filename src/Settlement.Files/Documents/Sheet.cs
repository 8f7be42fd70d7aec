namespace Settlement.Files.Documents;

/// <summary>A live formula, and the value to show until it is recalculated. The value's type chooses the cell's format.</summary>
/// <param name="Text">
/// In Excel's syntax, less the equals sign; <c>[column]</c> is that cell of the same row. It must hold no text of a user's.
/// </param>
internal sealed record Formula(string Text, object Value);

/// <summary>A worksheet: a title, some notes, and one table. A cell is a typed value or a <see cref="Formula"/>.</summary>
internal sealed class Sheet(string name, string[] notes, params string[] columns)
{
    public string Name => name;

    /// <summary>Lines above the table. The first is its title.</summary>
    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Columns => columns;

    public List<object?[]> Rows { get; } = [];

    /// <summary>The rows to print in bold. A sheet that has any gets no filter, since sorting it would move them.</summary>
    public HashSet<int> Totals { get; } = [];

    /// <summary>Whether the first cell of each row names the second, for formulas anywhere in the workbook.</summary>
    public bool DefinesNames { get; init; }

    public int HeaderRow => notes.Length + 2;

    public static string Letters(int column) => SpreadCheetah.SpreadsheetUtility.GetColumnName(column + 1);

    public void Add(params object?[] cells) =>
        Rows.Add(
            cells.Length == columns.Length
                ? cells
                : throw new ArgumentException($"{name} has {columns.Length} columns, not {cells.Length}.", nameof(cells))
        );

    public void AddTotal(params object?[] cells)
    {
        Totals.Add(Rows.Count);
        Add(cells);
    }

    public string LettersOf(string column) =>
        Array.IndexOf(columns, column) is >= 0 and var index
            ? Letters(index)
            : throw new ArgumentException($"{name} has no column {column}.", nameof(column));

    /// <summary>A cell's address. Its row need not have been added yet.</summary>
    public string At(string column, int row) => $"'{name}'!${LettersOf(column)}${HeaderRow + 1 + row}";

    /// <summary>The address of a column's rows so far, from the row <paramref name="first"/>.</summary>
    public string All(string column, int first = 0) => $"{At(column, first)}:${LettersOf(column)}${HeaderRow + Rows.Count}";

    /// <summary>
    /// A formula for a column's sum. A sheet with no rows is left out of the workbook, so its sum is a plain zero.
    /// </summary>
    public string Sum(string column, int first = 0) => Rows.Count == first ? "0" : $"SUM({All(column, first)})";

    /// <summary>
    /// As <see cref="Sum"/>, over the rows with a key. SUMIF would read a code such as <c>A*</c> or <c>&gt;1</c> as a pattern.
    /// </summary>
    public string SumWhere(string column, string keyColumn, string key) =>
        Rows.Count == 0 ? "0" : $"SUMPRODUCT(--EXACT({All(keyColumn)},{key}),{All(column)})";
}
