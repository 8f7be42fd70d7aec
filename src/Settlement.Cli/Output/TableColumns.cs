namespace Settlement.Cli.Output;

internal static class TableColumns
{
    /// <summary>The table less the columns that only scripts need.</summary>
    public static Table Without(this Table table, params string[] columns) =>
        new(
            "",
            [.. table.Columns.Except(columns)],
            table.Rows.Select(row => row.Where((_, i) => !columns.Contains(table.Columns[i])).ToArray())
        );
}
