namespace Settlement.Application.Importing;

/// <summary>A ledger may be incomplete, since files arrive one by one, but it may never contradict itself.</summary>
internal static class ImportChecks
{
    public static void Apply(ImportPlan plan, InputBatch batch, Rulebook rulebook)
    {
        var merged = MarketInput.Checked(plan.Market, plan.After, batch with { Problems = [] });
        var found = merged.Problems;
        found.AddRange(Orphans(plan));
        found.AddRange((merged with { Problems = [.. found.Errors, .. batch.Problems.Errors] }).CheckForLedger(rulebook));

        // A warning about what was imported earlier was given then.
        batch.Problems.AddRange(
            found.Where(problem => problem.IsError || (batch.Problems.ErrorCount == 0 && problem.Origin?.Source.Import is null))
        );
    }

    private static IEnumerable<Problem> Orphans(ImportPlan plan)
    {
        var withdrawn = plan.Changes.OfType<RowChange>().Where(change => change.After is null && change.Dataset.DefinesCodes);
        foreach (var row in withdrawn.Select(change => change.Row))
        {
            var code = row.Text(row.Dataset.Columns[0].Name);
            if (
                !plan.After[row.Dataset].Any(other => code.Equals(other.Values[0]))
                && Uses(plan, row.Dataset, code).FirstOrDefault() is { } user
            )
            {
                yield return Problem.Error(
                    $"{code} cannot be withdrawn while other rows use it, such as {user}. Withdraw those with it.",
                    row.Origin
                );
            }
        }
    }

    private static IEnumerable<Origin> Uses(ImportPlan plan, Dataset defining, string code) =>
        plan
            .After.Rows.Where(row =>
                row.Values.Where((_, i) => row.Dataset.Columns[i].RefersTo(row) == defining.Name).Contains(code)
            )
            .Select(row => row.Origin)
            .Concat(plan.SeriesUsing(defining).SelectMany(dataset => Origins(plan.After, dataset, code)).OfType<Origin>());

    private static IEnumerable<Origin?> Origins(Facts facts, Dataset dataset, string code)
    {
        if (dataset.IsMetered)
        {
            return facts
                .MetersOf(dataset)
                .GetValueOrDefault(code)
                ?.Days.SelectMany(day => day.Readings.Select((_, i) => day.OriginOf(i)))
                ?? [];
        }

        var series = facts.Series.Of(dataset, code);
        return series.Intervals.Select(series.OriginOf);
    }
}
