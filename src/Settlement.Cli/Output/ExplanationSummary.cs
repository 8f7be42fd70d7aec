namespace Settlement.Cli.Output;

/// <summary>
/// What an explanation says besides its arithmetic: why a version differs, the causes of an amount, and when it arose.
/// </summary>
internal static class ExplanationSummary
{
    private const string Heights = "▁▂▃▄▅▆▇█";
    private const int MostCauses = 8;
    private const int MostMarks = 96;

    public static void AddRevision(Report report, Revision revision)
    {
        report.Heading("Against the version before").Wrapped("", revision.Lead);
        foreach (var reason in revision.Reasons)
        {
            report.Wrapped(
                $"{Cell.Display(reason.Effect.SettlementAmount), 16}  ",
                reason.Origin is null ? reason.Description : $"{reason.Description} [{reason.Origin}]"
            );
        }
    }

    /// <summary>One cause is told by the lead alone.</summary>
    public static void AddCauses(Report report, Explanation step, bool all)
    {
        var causes = step.Causes.ToList();
        if (causes.Count(cause => cause.Because is not null) < 2)
        {
            return;
        }

        var rows = causes.ConvertAll(cause => (cause.Amount, cause.Title));
        if (!all && rows.Count > MostCauses + 1)
        {
            rows =
            [
                .. rows[..MostCauses],
                (rows[MostCauses..].Total(row => row.Amount), $"{rows.Count - MostCauses} smaller causes; --all lists them"),
            ];
        }

        var width = rows.Max(row => Cell.Display(row.Amount).Length);
        report.Heading("By cause");
        rows.ForEach(row => report.Wrapped($"  {Cell.Display(row.Amount).PadLeft(width)}  ", row.Title));
    }

    /// <summary>A line of marks, each as tall as its amount is large, with a dot where nothing arose.</summary>
    public static void AddTimes(Report report, TimeSpread spread, TradingPeriod period, StatementForm form)
    {
        var times = spread.Filled(period.Days);
        var sizes = times
            .Chunk((times.Count + MostMarks - 1) / MostMarks)
            .Select(some => some.Total(each => each.Amount.Size).Dollars)
            .ToList();
        var most = sizes.Max();
        var marks = sizes.Select(size => size == 0 ? '·' : Heights[(int)Math.Ceiling(size / most * Heights.Length) - 1]);
        report
            .Heading($"By {(spread.IsByInterval ? "interval" : form.DayName)}, from {times[0]} to {times[^1]}")
            .Line($"  {string.Concat(marks)}")
            .Wrapped(
                "  ",
                $"The largest is {spread.Largest.Amount}, {(spread.IsByInterval ? "at" : "on")} {spread.Largest}. "
                    + $"{Wording.Untimed(spread)}"
            );
    }

    public static void AddFields(Report report, Explanation step, Glossary glossary, Revision? revision)
    {
        report
            .Field("lead", step.Lead)
            .Field(
                "causes",
                Table.Of(
                    "causes",
                    step.Causes,
                    ("cause", cause => cause.Title),
                    ("amount", cause => cause.Amount),
                    ("open", cause => cause.Address is { } at ? ExplanationTables.Flags(at) : null)
                )
            )
            .Field(
                "over_time",
                Table.Of(
                    "over_time",
                    step.OverTime?.Amounts ?? [],
                    ("day", each => each.Day),
                    ("interval", each => each.Interval),
                    ("amount", each => each.Amount)
                )
            )
            .Field("terms", Terms(glossary.UsedBy(step)));
        if (revision is not null)
        {
            report
                .Field("invoiced_before", revision.Before.SettlementAmount)
                .Field("difference", revision.Difference)
                .Field("reasons", revision.Table());
        }
    }

    public static Table Terms(IEnumerable<Term> terms) =>
        Table.Of("terms", terms, ("kind", term => term.Kind), ("name", term => term.Name), ("meaning", term => term.Meaning));
}
