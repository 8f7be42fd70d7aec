using Settlement.Files.Writing;

namespace Settlement.Pjm.Documents;

/// <summary>The summary of settled months of Capacity Performance: who is charged, who is credited, and the balance.</summary>
internal static class PjmReport
{
    private const int MostResources = 20;

    public static Report Of(IReadOnlyList<PjmResult> results, string rulebook)
    {
        var months = Prose.Periods(results[0].Month, results[^1].Month);
        var report = new Report().Field("rulebook", rulebook);
        report.Fields.AddRange(PjmTables.Totals(results));
        return report
            .Data(PjmTables.ResourceAmounts(results))
            .Show($"Capacity Performance in {months} under {rulebook}, in dollars", Resources(results), hasTotal: true)
            .Heading("The balance: charges are credits plus undistributed plus rounding")
            .Table(PjmTables.Months(results))
            .Data(PjmTables.Intervals(results));
    }

    private static Table Resources(IReadOnlyList<PjmResult> results)
    {
        var all = results
            .SelectMany(result => result.Resources)
            .GroupBy(row => row.Resource)
            .OrderByDescending(rows => rows.Total(row => row.Net).Size)
            .ToList();
        var rest = all.Skip(MostResources).ToList();
        return new Table(
            "",
            ["resource", "charge", "credit", "net_amount", "stop_loss_relief"],
            [
                .. all.Take(MostResources)
                    .OrderByDescending(rows => rows.Total(row => row.Net))
                    .Select(rows => Row(rows.Key, [.. rows])),
                .. rest.Count == 0 ? [] : new[] { Row(Cell.Count(rest.Count, "other"), [.. rest.SelectMany(rows => rows)]) },
                Row("Total", [.. all.SelectMany(rows => rows)]),
            ]
        );

        static object?[] Row(string name, ResourceAmount[] rows) =>
            [
                name,
                rows.Total(row => row.Charge),
                rows.Total(row => row.Credit),
                rows.Total(row => row.Net),
                rows.Total(row => row.Relief),
            ];
    }
}
