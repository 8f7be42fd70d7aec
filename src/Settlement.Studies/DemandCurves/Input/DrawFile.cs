namespace Settlement.Studies.DemandCurves.Input;

/// <summary>A user's own draws, in place of random ones.</summary>
internal static class DrawFile
{
    // At the largest standard deviations allowed, this still leaves a positive load.
    private const int LargestDraw = 6;

    private static readonly Dataset Draws = new(
        "draws",
        "Standard normal numbers for each year of each path.",
        new Column("path", ColumnKind.Code, "A name or number, if the file has several paths.").Optional.Identity,
        new Column("year", ColumnKind.Number, "From 1, discarded years included.").Identity,
        new Column("growth_draw", ColumnKind.Number, "Moves the weather-normalised peak.") { OtherNames = ["e1"] }.Signed,
        new Column("weather_draw", ColumnKind.Number, "Moves the actual peak.") { OtherNames = ["e2"] }.Signed
    )
    {
        Check = Faults,
    };

    /// <param name="years">How many each path must have.</param>
    public static IReadOnlyList<Draw[]> Read(string path, IInputFiles files, ReadOptions options, int years, Problems problems)
    {
        var batch = files.Read([path], [Draws], options);
        problems.AddRange(batch.Problems);
        var paths = batch
            .Tables.Where(table => table.Dataset == Draws)
            .SelectMany(table => table.Rows)
            .GroupBy(row => row["path"] as string, StringComparer.OrdinalIgnoreCase)
            .Select(rows => rows.OrderBy(Year).ToList())
            .ToList();
        if (paths.Count == 0)
        {
            problems.Error(
                "no draws were read. They need the columns year, growth_draw and weather_draw.",
                new Origin(new Source(path))
            );
        }

        problems.RefuseOnError();
        problems.AddRange(paths.Select(rows => Gap(rows, years)).OfType<Problem>());
        problems.RefuseOnError();
        return paths.ConvertAll(rows =>
            rows.Select(row => new Draw((double)row.Get<decimal>("growth_draw"), (double)row.Get<decimal>("weather_draw")))
                .ToArray()
        );
    }

    private static IEnumerable<Problem> Faults(Row row)
    {
        if (Year(row) < 1 || !decimal.IsInteger(Year(row)))
        {
            yield return row.Error(
                "year",
                $"{Cell.Text(Year(row))} is not a year of a path. They are counted 1, 2, 3 and so on."
            );
        }

        foreach (
            var column in Draws.Columns.Where(column =>
                column.MayBeNegative && Math.Abs(row.Get<decimal>(column.Name)) > LargestDraw
            )
        )
        {
            yield return row.Error(
                column.Name,
                $"{Cell.Text(row[column.Name])} is more than {LargestDraw} standard deviations from zero."
            );
        }
    }

    private static Problem? Gap(List<Row> rows, int years)
    {
        var wrong = Enumerable.Range(0, rows.Count).FirstOrDefault(i => Year(rows[i]) != i + 1, -1);
        if (wrong >= 0)
        {
            var fault = Year(rows[wrong]) > wrong ? $"no year {wrong + 1}" : $"year {wrong} twice";
            return rows[wrong].Error("year", $"the path has {fault}.");
        }

        if (rows.Count != years)
        {
            var cause = $"the path has {Cell.Count(rows.Count, "year")}, but years_discarded and years_kept add up to {years}.";
            return rows[^1].Error("year", $"{cause} Change them with --set.");
        }

        return null;
    }

    private static decimal Year(Row row) => row.Get<decimal>("year");
}
