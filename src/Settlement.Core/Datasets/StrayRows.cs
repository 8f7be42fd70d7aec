namespace Settlement.Core.Datasets;

/// <summary>Finds rows that lie far in time from all the others, as one with a mistyped year does.</summary>
internal static class StrayRows
{
    private const int WidestGapInDays = 120;

    // More rows than this, close together, are taken to be history that was meant.
    private const int MostStrays = 10;

    /// <summary>Up to ten rows lie over 120 days from the rest of the input.</summary>
    private static readonly FindingKind FarFromOthers = new(
        "far-from-other-rows",
        Severity.Serious,
        "Check the year, and the order of day and month."
    );

    /// <param name="settled">Days that are known to be meant. With none, the largest cluster of rows stands for them.</param>
    public static IEnumerable<Suspect> Among(IEnumerable<Row> rows, IEnumerable<DayRange> settled)
    {
        var spans = rows.Select(row => new Dated(row.Dataset.Span(row), row))
            .Concat(settled.Select(days => new Dated(days, null)));
        var clusters = new List<List<Row?>>();
        var reach = default(TradingDay);
        foreach (var (days, row) in spans.OrderBy(span => span.Days.First.Number))
        {
            if (clusters.Count == 0 || days.First - reach > WidestGapInDays)
            {
                clusters.Add([]);
            }

            clusters[^1].Add(row);
            reach = days.Last > reach ? days.Last : reach;
        }

        var largest = settled.Any() ? null : clusters.MaxBy(cluster => cluster.Count);
        return clusters
            .Where(cluster => cluster != largest && cluster.Count <= MostStrays && !cluster.Contains(null))
            .SelectMany(cluster => cluster.OfType<Row>())
            .Select(row =>
                FarFromOthers.About(
                    $"{row.Dataset} row {row.Name}",
                    row.Origin,
                    $"the {row.Dataset} row {row.Name}{Whose(row)} is for {row.Dataset.Span(row)}, "
                        + "months away from the rest of the input."
                )
            );
    }

    private static string Whose(Row row) =>
        string.Concat(
            row.Values.Where((value, i) => value is string && row.Dataset.Columns[i] is { IsCode: true, IsIdentity: false })
                .Select(code => $" of {code}")
        );

    /// <param name="Row">Null for days that are known to be meant.</param>
    private sealed record Dated(DayRange Days, Row? Row);
}
