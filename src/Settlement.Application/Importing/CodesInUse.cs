namespace Settlement.Application.Importing;

/// <summary>The withdrawal of a code's last row, and a row or reading that still uses the code.</summary>
internal sealed record CodeInUse(RowChange Change, string Code, Origin User);

/// <summary>A code that is still used never leaves the ledger.</summary>
internal static class CodesInUse
{
    /// <summary>An import would take away a code that other rows use, so its row is kept.</summary>
    private static readonly FindingKind StillUsed = new(
        "code-still-used",
        Severity.Serious,
        "It is still settled. To end it, give its row a last day, or withdraw it with all that uses it."
    );

    public static IEnumerable<CodeInUse> Of(ImportPlan plan) =>
        from change in plan.Changes.OfType<RowChange>().Where(ImportPlan.WithdrawsCode)
        let code = change.Row.Text(change.Dataset.Columns[0].Name)
        where !plan.After[change.Dataset].Any(other => code.Equals(other.Values[0]))
        from user in Uses(plan, change.Dataset, code).Take(1)
        select new CodeInUse(change, code, user);

    /// <summary>For a withdrawal that lists the row.</summary>
    public static Problem Refusal(CodeInUse use) =>
        Problem.Error(
            $"{use.Code} cannot be withdrawn while other rows use it, such as {use.User}. Withdraw those with it.",
            use.Change.Origin
        );

    /// <summary>For an import that only lacks the row.</summary>
    public static IEnumerable<Problem> Kept(IEnumerable<CodeInUse> uses) =>
        from use in uses.DistinctBy(use => (use.Change.Dataset, use.Code))
        group use by use.Change.Dataset into alike
        let first = alike.First()
        select StillUsed.At(
            first.Change.Origin,
            $"the files lack {first.Code}, but it is kept in {alike.Key.Name} as other rows use it, such as {first.User}."
                + Alike.Others(alike.Select(use => use.Code))
        );

    private static IEnumerable<Origin> Uses(ImportPlan plan, Dataset defining, string code) =>
        plan
            .After.Rows.Where(row =>
                row.Values.Where((_, i) => row.Dataset.Columns[i].RefersTo(row) == defining.CodesName).Contains(code)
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
