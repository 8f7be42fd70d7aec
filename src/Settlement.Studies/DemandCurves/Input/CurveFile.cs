namespace Settlement.Studies.DemandCurves.Input;

/// <summary>A user's own curves, as points. Each file or sheet is one curve, unless it has a column that names several.</summary>
internal static class CurveFile
{
    // A last point outside these is far likelier to be a surplus or a percentage than a ratio.
    private const decimal LeastLastRatio = 0.5m;
    private const decimal MostRatio = 10;

    private const int SuspectMultipleOfCap = 100;

    private static readonly Dataset Points = new(
        "curve",
        "The points of a demand curve, from left to right.",
        new Column("curve", ColumnKind.Code, "A name, if the file has several curves.").Optional.Identity,
        new Column("reserve_ratio", ColumnKind.Number, "Capacity over the target, so that 1 is the target.")
        {
            OtherNames = ["x", "ratio"],
        }.Identity,
        new Column("price", ColumnKind.Number, "Dollars for an unforced kW for a year.").Identity
    );

    public static IReadOnlyList<CurveDesign> Read(
        string path,
        IInputFiles files,
        ReadOptions options,
        Assumptions assumptions,
        Problems problems
    )
    {
        var batch = files.Read([path], [Points], options);
        problems.AddRange(batch.Problems);
        var curves = batch
            .Tables.Where(table => table.Dataset == Points)
            .SelectMany(table =>
                table.Rows.GroupBy(row => row["curve"] as string ?? NameOf(table.Source), StringComparer.OrdinalIgnoreCase)
            )
            .ToList();
        if (curves.Count == 0)
        {
            problems.Error(
                "no points were read. A curve needs the columns reserve_ratio and price, and a row for each point.",
                new Origin(new Source(path))
            );
        }

        if (batch.Problems.ErrorCount > 0)
        {
            return [];
        }

        problems.AddRange(curves.SelectMany(rows => UnitFaults(rows.MaxBy(Ratio)!, rows.First(), assumptions)));
        return curves.ConvertAll(rows =>
            CurveDesign.OfPoints(
                rows.Key,
                [.. rows.Select(row => (new PricePoint((double)Ratio(row), (double)Price(row)), row.Origin))],
                problems
            )
        );
    }

    private static IEnumerable<Problem> UnitFaults(Row last, Row first, Assumptions assumptions)
    {
        if (Ratio(last) is < LeastLastRatio or > MostRatio)
        {
            yield return last.Error(
                "reserve_ratio",
                $"the curve ends at {Cell.Text(Ratio(last))}, which cannot be a reserve ratio. "
                    + "The target is 1, and a surplus of 4% is 1.04."
            );
        }

        if ((double)Price(first) > SuspectMultipleOfCap * assumptions.PriceCap)
        {
            yield return Problem.Warning(
                $"{Cell.Display(Price(first))} is read as dollars for a kW for a year. Is it for a MW?",
                first.Origin,
                "price"
            );
        }
    }

    private static string NameOf(Source source) =>
        Path.GetFileName(source.File) + (source.Sheet is null ? "" : $" {source.Sheet}");

    private static decimal Ratio(Row row) => row.Get<decimal>("reserve_ratio");

    private static decimal Price(Row row) => row.Get<decimal>("price");
}
