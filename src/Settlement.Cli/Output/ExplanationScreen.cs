namespace Settlement.Cli.Output;

/// <summary>An explanation for people: the step that was asked about, a screenful of its parts, and how to open them.</summary>
/// <param name="depth">Null for as many levels as fit.</param>
internal sealed class ExplanationScreen(Explanation root, StatementForm form, int? depth, bool all)
{
    public const string EveryKey = "--line, --facility, --outage, --meter, --day, --interval or --part";

    private const int Screenful = 20;
    private const int MostParts = 12;
    private const int MostSources = 3;
    private const int MostDetails = 3;
    private const int MostCommands = 3;

    public int Depth { get; } = depth ?? (root.Address?.Interval is null ? Fitting(root) : int.MaxValue);

    /// <summary>The flags that name a step.</summary>
    public string Keys { get; init; } = EveryKey;

    public Glossary Glossary { get; init; } = Glossary.Common;

    /// <summary>Whether to end with the meaning of each term that the step uses.</summary>
    public bool ShowsTerms { get; init; }

    /// <summary>
    /// How the statement differs from the version before, where the step is a whole statement that was adjusted.
    /// </summary>
    public Revision? Revision { get; init; }

    /// <summary>The screen, or the same steps for a script.</summary>
    /// <param name="command">The command that opens an address.</param>
    public Report As(string? format, Report report, TradingPeriod period, string basis, Func<Address, string> command) =>
        format switch
        {
            "json" => Json(report.Field(period.Noun, period).Field("basis", basis)),
            "csv" => report.Data(ExplanationTables.Flat(root, Depth)),
            _ => AddTo(report, period, basis, command),
        };

    private Report Json(Report report)
    {
        ExplanationSummary.AddFields(report, root, Glossary, Revision);
        return ExplanationTables.Nested(report, root, Depth);
    }

    private Report AddTo(Report report, TradingPeriod period, string basis, Func<Address, string> command)
    {
        var place = root.Address?.Keys.Select(key => $", {(key.Name == "facility" ? form.FacilityColumn : key.Name)} {key.Value}")
            ?? [];
        report.Line($"{root.Address?.Participant}, {period} ({basis}){string.Concat(place)}").Line("").Wrapped("", root.Lead);
        if (Revision is not null)
        {
            ExplanationSummary.AddRevision(report, Revision);
        }

        ExplanationSummary.AddCauses(report, root, all);
        if (root.OverTime is { } spread)
        {
            ExplanationSummary.AddTimes(report, spread, period, form);
        }

        Detail(report, root, root.Title, all);
        var rows = Rows(root, []).ToList();
        if (rows.Count > 0)
        {
            report
                .Line("")
                .Show(
                    new Block(
                        Table: new Table(
                            "",
                            ["amount", "step", "clause", "how"],
                            rows.Select(row =>
                                new object?[]
                                {
                                    row[^1].Amount,
                                    new string(' ', 2 * (row.Length - 1)) + row[^1].Title,
                                    row[^1].Clause,
                                    How(row[^1]),
                                }
                            )
                        )
                    )
                );
        }

        var ends = rows.Where((row, i) => i + 1 == rows.Count || rows[i + 1].Length <= row.Length)
            .OrderByDescending(row => row[^1].Amount.Size)
            .ToList();
        var detailed = WorthDetail(ends);
        detailed.ForEach(row => Detail(report, row[^1], string.Join(" > ", row.Select(step => step.Title)), all));

        var closed = ends.Except(detailed)
            .Select(row => row[^1])
            .Where(step => !step.Amount.IsZero || root.Amount.IsZero)
            .Select(step => step.Address);
        var linked = root.Figures.Concat(detailed.SelectMany(row => row[^1].Figures)).Select(figure => figure.Address);
        var next = closed
            .OfType<Address>()
            .Take(MostCommands)
            .Concat(linked.OfType<Address>())
            .Distinct()
            .Take(MostCommands)
            .ToList();
        var terms = Glossary.UsedBy(root);
        if (ShowsTerms && terms.Count > 0)
        {
            report.Heading("Terms");
            terms.ForEach(term => report.Wrapped("- ", $"{term.Name}: {term.Meaning}"));
        }

        if (next.Count > 0)
        {
            report.Heading($"To open a step, name it with {Keys}:");
            next.ForEach(at => report.Next(command(at)));
        }

        return ShowsTerms || Glossary == Glossary.Common
            ? report
            : report.Line("").Line("Add --terms for the meaning of each term and clause.");
    }

    private static int Fitting(Explanation root)
    {
        var (levels, shown, level) = (1, root.Parts.Count, root.Parts);
        while (level.SelectMany(PartsThatAdd).Take(Screenful).ToList() is { Count: > 0 } next && shown + next.Count <= Screenful)
        {
            (levels, shown, level) = (levels + 1, shown + next.Count, next);
        }

        return levels;
    }

    /// <summary>An outage of one interval would only be said twice.</summary>
    private static IReadOnlyList<Explanation> PartsThatAdd(Explanation step) =>
        step.Parts is [{ Address.Interval: not null }] && step.Address is { Outage: not null } ? [] : step.Parts;

    /// <summary>Many parts with one reason become one row, which opens the largest of them.</summary>
    private static List<Explanation> ByReason(IReadOnlyList<Explanation> parts) =>
        [
            .. parts
                .GroupBy(part => part.Reason)
                .SelectMany(alike =>
                    alike.Key is { } reason && alike.Count() > MostDetails
                        ?
                        [
                            new Explanation(
                                alike.First().Address,
                                Cell.Count(alike.Count(), "part"),
                                alike.Total(part => part.Amount).Dollars,
                                alike.First().Clause,
                                $"{reason.Kind}; --all lists them"
                            ),
                        ]
                        : alike.ToList()
                )
                .OrderByDescending(part => part.Amount.Size),
        ];

    private static string How(Explanation step) => step.Sources is [var origin] ? $"{step.Formula}  [{origin}]" : step.Formula;

    private static void Detail(Report report, Explanation step, string title, bool all)
    {
        var cited = step.Clause switch
        {
            null => "",
            var name when name.StartsWith("Appendix", StringComparison.Ordinal) => $"  ({name})",
            _ => $"  (clause {step.Clause})",
        };
        report.Heading($"{title}: {step.Amount}{cited}").Wrapped("  = ", step.Formula);
        var figures = step.Figures.ToList();
        var (names, values) = (
            figures.Select(figure => figure.Name.Length).DefaultIfEmpty().Max(),
            figures.Select(figure => figure.Shown.Length).DefaultIfEmpty().Max()
        );
        foreach (var figure in figures)
        {
            string[] words = [figure.How, figure.Clause is null ? "" : $"({figure.Clause})", Cite(figure.Sources, all)];
            report.Wrapped(
                $"  {figure.Name.PadRight(names)}  {figure.Shown.PadLeft(values)}  ",
                string.Join(' ', words.Where(word => word.Length > 0))
            );
        }

        var uncited = step.Sources.Except(figures.SelectMany(figure => figure.Sources)).ToList();
        foreach (var note in uncited.Count > 0 ? step.Notes.Prepend(Cite(uncited, all)) : step.Notes)
        {
            report.Wrapped("  ", note);
        }
    }

    private static string Cite(IReadOnlyList<Origin> origins, bool all) =>
        origins.Count switch
        {
            0 => "",
            > MostSources when !all =>
                $"[{string.Join("; ", origins.Take(MostSources - 1))}; {origins.Count - MostSources + 1} more]",
            _ => $"[{string.Join("; ", origins)}]",
        };

    /// <summary>The workings of an interval that was asked for, and of one that is all there is to a step.</summary>
    private List<Explanation[]> WorthDetail(List<Explanation[]> ends)
    {
        if (root.Address?.Interval is null && ends.Count > 1)
        {
            return [];
        }

        var intervals = ends.FindAll(row => row[^1].Address?.Interval is not null && row[^1].Figures.Any());
        return all || intervals.Count <= MostDetails
            ? intervals
            : [.. intervals.Where(row => !row[^1].Amount.IsZero).Take(MostDetails)];
    }

    /// <summary>Each row is the way down to its step.</summary>
    private IEnumerable<Explanation[]> Rows(Explanation step, Explanation[] path)
    {
        if (path.Length >= Depth)
        {
            return [];
        }

        var parts = path.Length == 0 || depth is not null ? step.Parts : PartsThatAdd(step);
        parts = all || parts.Count <= MostParts ? parts : ByReason(parts);
        if (!all && parts.Count > MostParts + 1)
        {
            var rest = parts.Skip(MostParts).ToList();
            parts =
            [
                .. parts.Take(MostParts),
                new Explanation(
                    null,
                    Cell.Count(rest.Count, "smaller part"),
                    rest.Total(part => part.Amount).Dollars,
                    null,
                    "--all lists them"
                ),
            ];
        }

        return parts.SelectMany(part => Rows(part, [.. path, part]).Prepend([.. path, part]));
    }
}
