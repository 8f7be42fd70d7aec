namespace Settlement.Cli.Output;

/// <summary>What was taken from each file, what was skipped, and why.</summary>
internal static class InputReport
{
    public static Report AddTo(Report report, IReadOnlyList<InputTable> tables)
    {
        report.Table(
            Table.Of(
                "files",
                tables,
                ("file", table => table.Source.ToString()),
                ("dataset", table => table.Dataset.Name),
                ("layout", table => table.OperatorLayout ?? "standard"),
                ("taken", table => table.Taken),
                ("skipped", table => table.Skipped.Values.Sum()),
                ("rejected", table => table.Rejected)
            ),
            ifEmpty: "No dataset was found."
        );
        var skipped = new Table(
            "skipped",
            ["file", "rows", "reason"],
            tables.SelectMany(table =>
                table.Skipped.Select(skip => new object?[] { table.Source.ToString(), skip.Value, skip.Key })
            )
        );
        return skipped.Rows.Any() ? report.Heading("Skipped").Table(skipped, groupedColumns: 1) : report.Data(skipped);
    }
}
