namespace Settlement.Cli.Output;

internal static class ReconciliationReport
{
    private const int MostDifferences = 10;
    private const int MostRows = 3;

    /// <param name="command">The command that explains an address.</param>
    public static Report Of(SettledPeriod settled, Reconciliation found, bool all, Func<Address, string> command)
    {
        var report = new Report { ExitCode = found.Agrees ? ExitCode.Done : ExitCode.Differences }
            .With(settled.Warnings)
            .With(found.Problems)
            .Field(settled.Period.Noun, settled.Period)
            .Field("basis", settled.Basis.Label)
            .Field("agrees", found.Agrees)
            .Field("figures_compared", found.FiguresCompared)
            .Field("rows_compared", found.RowsCompared)
            .Field("taken_as", found.TakenAs)
            .Line($"{settled.Period} ({settled.Basis.Label})");
        if (found.TakenAs is { } taken)
        {
            report.Line(taken);
        }

        var isOwn = settled.Input.Facts.Own is not null;
        var isDaily = settled.Input.Market.Statements.IsDaily;
        Table[] tables = [WithDays(Differences("differences", found.Figures, isOwn), found.Figures), Rows(found, isOwn)];
        report.Tables.AddRange(found.FiguresCompared > 0 ? tables : tables.Reverse());
        report.Data(WithDays(Causes(found), found.Figures.SelectMany(figure => figure.Causes.Select(_ => figure))));
        if (found.FiguresCompared > 0)
        {
            ShowFigures(report, found, all ? int.MaxValue : MostDifferences, command, isOwn);
        }

        if (settled.Workings.Result is OwnResult own)
        {
            ShowLimits(report, found, own);
        }

        if (found.FiguresCompared == 0 || found.RowsCompared + found.Inputs.Count > 0)
        {
            ShowInputs(report, found, all, isOwn, string.Join(" or ", settled.Input.Market.OwnDatasets));
        }

        return report;

        Table WithDays(Table table, IEnumerable<FigureDifference> figures) =>
            !isDaily
                ? table
                : new(
                    table.Name,
                    [.. table.Columns, "day"],
                    table.Rows.Zip(figures, (row, figure) => (object?[])[.. row, figure.Yours.Address.Day])
                );
    }

    /// <summary>Where the participant's own files were settled, the files that were given are the operator's.</summary>
    private static (T Yours, T Operators) Sides<T>(T given, T settled, bool isOwn) => isOwn ? (settled, given) : (given, settled);

    private static (Money Yours, Money Operators) Sides(FigureDifference figure, bool isOwn) =>
        Sides(figure.Yours.Amount, figure.Operators, isOwn);

    private static ((string? Says, Origin? Origin) Yours, (string? Says, Origin? Origin) Operators) Sides(
        DifferingRow row,
        bool isOwn
    ) => Sides((row.Yours, row.YourOrigin), (row.Operators, row.OperatorsOrigin), isOwn);

    private static string Name(FigureDifference figure) =>
        $"{figure.Yours.Facility}{figure.Yours.Address.Day} {figure.Yours.Column}".Trim();

    private static Money Excess(FigureDifference figure, bool isOwn) => isOwn ? -figure.Difference : figure.Difference;

    private static void ShowLimits(Report report, Reconciliation found, OwnResult own)
    {
        report
            .Data(Differences("within_margin", found.WithinMargin, isOwn: true))
            .Data(
                Table.Of(
                    "not_compared",
                    found.Blank,
                    ("facility", figure => figure.Facility),
                    ("figure", figure => figure.Column),
                    ("operator", figure => figure.Amount)
                )
            );
        foreach (var figure in found.WithinMargin)
        {
            report.Wrapped(
                "- ",
                $"{Name(figure)} differs by {figure.Difference.Size}, and counts as agreeing: "
                    + "the operator's published figures are rounded, "
                    + $"which can move it by up to {own.Margins[figure.Yours.Address.Line!]}."
            );
        }

        if (found.Blank.Count > 0)
        {
            report
                .Heading("Not compared, as your own files cannot give them:")
                .Wrapped("  ", string.Join(", ", found.Blank.Select(figure => figure.Column).Distinct()));
        }
    }

    private static void ShowFigures(Report report, Reconciliation found, int most, Func<Address, string> command, bool isOwn)
    {
        report.Heading($"{Cell.Count(found.FiguresCompared, "figure")} compared: {Outcome(found.Figures.Count)}");
        var shown = found.Figures.Take(most).Select((figure, i) => (Number: i + 1, Figure: figure)).ToList();
        if (shown.Count == 0)
        {
            return;
        }

        report.Show(
            new Block(
                Table: Table.Of(
                    "",
                    shown,
                    ("", row => row.Number),
                    ("participant", row => row.Figure.Yours.Participant),
                    ("figure", row => Name(row.Figure)),
                    ("yours", row => Sides(row.Figure, isOwn).Yours),
                    ("operator's", row => Sides(row.Figure, isOwn).Operators),
                    ("difference", row => Excess(row.Figure, isOwn))
                )
            )
        );
        More(report, found.Figures.Count - shown.Count, "smaller difference", "");
        report.Heading("Likely causes");
        foreach (var (number, figure) in shown)
        {
            foreach (
                var (i, cause) in figure
                    .Causes.Select(cause => cause.Description)
                    .DefaultIfEmpty("The numbers show no single cause.")
                    .Index()
            )
            {
                report.Wrapped(i == 0 ? $"{number, 2}. " : "    ", cause);
            }
        }

        report.Heading(isOwn ? "To see your workings:" : "To see the operator's workings:");
        foreach (
            var at in shown
                .Select(row =>
                    row.Figure.Causes.Select(cause => cause.Address).FirstOrDefault(at => at is not null)
                    ?? row.Figure.Yours.Address
                )
                .Distinct()
                .Take(MostRows)
        )
        {
            report.Next(command(at));
        }
    }

    private static void ShowInputs(Report report, Reconciliation found, bool all, bool isOwn, string datasets)
    {
        report.Heading(
            $"{Cell.Count(found.RowsCompared, "row")} of {datasets} compared: "
                + $"{Outcome(found.Inputs.Sum(input => input.Rows.Count))}"
        );
        foreach (var input in found.Inputs.Take(all ? int.MaxValue : MostDifferences))
        {
            var lines = input
                .Worth.Lines.Where(line => !input.Worth[line].IsZero)
                .Select(line => $"{Keyword.Of(line)} {input.Worth[line]}")
                .ToList();
            report.Wrapped(
                "- ",
                $"{input.Description}: worth {input.Worth.SettlementAmount} to "
                    + $"{input.Worth.Participant}{(lines.Count == 0 ? "" : $" ({string.Join(", ", lines)})")}"
            );
            foreach (var row in input.Rows.Take(all ? int.MaxValue : MostRows))
            {
                var when = input.Rows.Count > 1 ? $"{row.Start}  " : "";
                report
                    .Line($"    {when}operator's  {Side(Sides(row, isOwn).Operators)}")
                    .Line($"    {new string(' ', when.Length)}yours       {Side(Sides(row, isOwn).Yours)}");
            }

            More(report, all ? 0 : input.Rows.Count - MostRows, "more row", "    ");
        }

        More(report, all ? 0 : found.Inputs.Count - MostDifferences, "smaller difference", "");
        foreach (var owner in found.Inputs.GroupBy(input => input.Worth.Participant))
        {
            var worth = owner.Total(input => input.Worth.SettlementAmount);
            var what = isOwn ? "the operator's rows, the known lines" : "your rows, the settlement amount";
            report.Heading(
                $"On {what} of {owner.Key} would be "
                    + $"{(worth.IsZero ? "the same" : $"{worth.Size} {(worth > Money.Zero ? "higher" : "lower")}")}."
            );
        }

        static string Side((string? Says, Origin? Origin) row) =>
            row.Says is null ? "no such row" : $"{row.Says}  [{row.Origin}]";
    }

    private static string Outcome(int differing) =>
        differing == 0 ? "no differences." : $"{Cell.Count(differing, "difference")}, largest first.";

    private static void More(Report report, int count, string noun, string indent)
    {
        if (count > 0)
        {
            report.Line($"{indent}... and {Cell.Count(count, noun)}; --all lists them.");
        }
    }

    private static Table Differences(string name, IReadOnlyList<FigureDifference> figures, bool isOwn) =>
        Table.Of(
            name,
            figures,
            ("participant", figure => figure.Yours.Participant),
            ("facility", figure => figure.Yours.Facility),
            ("figure", figure => figure.Yours.Column),
            ("yours", figure => Sides(figure, isOwn).Yours),
            ("operator", figure => Sides(figure, isOwn).Operators),
            ("difference", figure => Excess(figure, isOwn)),
            ("likely_cause", figure =>
                figure.Causes.Count == 0 ? null : string.Join(' ', figure.Causes.Select(cause => cause.Description))
            ),
            ("source", figure => figure.Yours.Origin.ToString())
        );

    private static Table Causes(Reconciliation found) =>
        new(
            "causes",
            ["participant", "facility", "figure", "kind", "cause", "open"],
            from figure in found.Figures
            from cause in figure.Causes
            select new object?[]
            {
                figure.Yours.Participant,
                figure.Yours.Facility,
                figure.Yours.Column,
                cause.Kind,
                cause.Description,
                ExplanationTables.Flags(cause.Address ?? figure.Yours.Address),
            }
        );

    /// <summary>Where rows were valued together, the first has the worth of them all, so the column adds up.</summary>
    private static Table Rows(Reconciliation found, bool isOwn) =>
        new(
            "rows",
            [
                "group",
                "dataset",
                "participant",
                "facility",
                "start",
                "yours",
                "operator",
                "worth",
                "your_source",
                "operator_source",
            ],
            found.Inputs.SelectMany(
                (input, number) =>
                    input.Rows.Select(
                        (row, i) =>
                            new object?[]
                            {
                                number + 1,
                                row.Dataset.Name,
                                row.Participant,
                                row.Facility,
                                row.Start,
                                Sides(row, isOwn).Yours.Says,
                                Sides(row, isOwn).Operators.Says,
                                i == 0 ? input.Worth.SettlementAmount : null,
                                Sides(row, isOwn).Yours.Origin?.ToString(),
                                Sides(row, isOwn).Operators.Origin?.ToString(),
                            }
                    )
            )
        );
}
