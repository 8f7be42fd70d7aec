namespace Settlement.Application.Reviewing;

/// <summary>
/// A review as tables, for the command line, the API and the portal. Their names and columns are a public contract.
/// </summary>
internal static class ReviewTables
{
    private const int MostMovements = 10;

    public static Table Findings(RunReview review) =>
        new(
            "findings",
            [
                "code",
                "severity",
                "state",
                "file",
                "sheet",
                "line",
                "ledger_entry",
                "column",
                "cause",
                "at_stake",
                "what_to_do",
                "accepted_by",
                "note",
            ],
            from reviewed in review.Findings ?? []
            let alike = reviewed.Group
            from finding in alike.Listed
            let source = finding.Origin?.Source
            select new object?[]
            {
                alike.Code,
                alike.Severity,
                StateOf(reviewed),
                source?.File,
                source?.Sheet,
                finding.Origin is { Line: > 0 } origin ? origin.Line : null,
                source?.Import,
                finding.Column,
                finding.Cause,
                finding.Dollars,
                alike.WhatToDo,
                reviewed.Acceptance?.By,
                reviewed.Acceptance?.Note,
            }
        );

    public static Table Datasets(RunReview review)
    {
        var before = (review.LastNotes?.Datasets ?? []).ToDictionary(holding => holding.Dataset);
        return Table.Of(
            "datasets",
            review.Notes?.Datasets ?? [],
            ("dataset", holding => holding.Dataset),
            ("rows", holding => holding.Rows),
            ("rows_before", holding => before.GetValueOrDefault(holding.Dataset)?.Rows),
            ("total", Total),
            ("total_before", holding => Total(before.GetValueOrDefault(holding.Dataset))),
            ("unit", holding => holding.Unit),
            ("from", holding => Files(holding.Sources))
        );

        static Fixed? Total(DatasetHolding? holding) => holding?.Total is { } total ? new Fixed(total, 2) : null;
    }

    /// <summary>
    /// What the movements are measured from: the run that it is set against or else the period before. Null if there is neither.
    /// </summary>
    public static (string Name, IPeriodResult Result)? Baseline(RunReview review) =>
        review switch
        {
            { Against: var (run, result) } => (
                run.Publication is { } version ? $"version {version.Version}" : $"run {run.Run.Id}",
                result
            ),
            { LastPeriod: { } result } => ($"{result.Period}", result),
            _ => null,
        };

    /// <summary>The statement lines that moved most. A market with no statements has its totals instead.</summary>
    public static Table Movements(RunReview review)
    {
        var now = review.Stored.Result;
        var rows = Baseline(review)?.Result switch
        {
            null => [],
            var before when now.Statements.Count > 0 => ChangeTables.Differences(before, now).Rows,
            var before => before.Totals.Zip(now.Totals, (a, b) =>
                new object?[] { null, b.Item, a.Amount, b.Amount, b.Amount - a.Amount }
            ),
        };
        return new Table(
            "movements",
            ["participant", "line", "before", "after", "difference"],
            rows.OrderByDescending(row => ((Money)row[^1]!).Size).Take(MostMovements)
        );
    }

    public static Table Causes(RunReview review) =>
        new(
            "causes",
            ["cause", "source", "participant", "line", "difference"],
            from cause in review.Notes?.Causes ?? []
            from effect in cause.Effects.DefaultIfEmpty()
            select new object?[]
            {
                cause.Description,
                cause.Origin?.ToString(),
                effect?.Participant,
                effect?.Line,
                Money.Round(effect?.Difference ?? 0),
            }
        );

    public static string? StateOf(ReviewedFinding finding) =>
        finding switch
        {
            { IsOpen: true } => "open",
            { Acceptance: not null } => "accepted",
            _ => null,
        };

    private static string Files(IReadOnlyList<Source> sources) =>
        sources switch
        {
            [] => "",
            [var only] => Path.GetFileName(only.ToString()),
            _ => Cell.Count(sources.Count, "file"),
        };
}
