using Settlement.Files.Documents;

namespace Settlement.Files.Writing;

/// <summary>One participant's own lines, on the screen and as a page.</summary>
internal static class OwnReport
{
    private const string Total = "Settlement amount";
    private const string WhyMargin =
        "The margin is the most by which a line can differ from the operator's, "
        + "since what the operator publishes is rounded.";

    public static Report Of(IReadOnlyList<OwnResult> results, string rulebook)
    {
        var report = new Report().Field("rulebook", rulebook).Field("own", results[0].Known.Participant);
        foreach (var tables in results.SelectMany(result => result.Tables()).GroupBy(table => table.Name))
        {
            report.Data(tables.First() with { Rows = tables.SelectMany(table => table.Rows) });
        }

        report
            .Field("conclusion", Conclusion(results))
            .Wrapped("", Conclusion(results))
            .Show($"{Title(results)} under {rulebook}, in dollars", Lines(results));
        if (HasMargin(results))
        {
            report.Wrapped("", WhyMargin);
        }

        var reasons = Reasons(results);
        if (reasons.Count > 0)
        {
            report.Heading("Why some are blank");
        }

        foreach (var reason in reasons)
        {
            report.Wrapped("- ", reason);
        }

        return report;
    }

    public static void WritePage(OwnResult result, Stream stream)
    {
        var page = new HtmlPage(Title([result]))
            .Conclusion(Conclusion([result]))
            .Paragraph(
                $"Amounts are in dollars{(result.Form.IsTaxed ? ", before GST" : "")}. What the operator pays is positive."
            )
            .Table(Lines([result]));
        if (HasMargin([result]))
        {
            page.Paragraph(WhyMargin);
        }

        if (result.Blanks.Count > 0)
        {
            page.Heading("Why some are blank");
        }

        foreach (var reason in Reasons([result]))
        {
            page.Paragraph(reason);
        }

        foreach (
            var table in result
                .Tables()
                .Where(table => table.Name.EndsWith("-amounts", StringComparison.Ordinal) && table.Rows.Any())
        )
        {
            page.Heading(Cell.Heading(table.Name.Replace('-', '_'))).Table(table);
        }

        page.Write(stream);
    }

    private static string Title(IReadOnlyList<OwnResult> results) =>
        $"{results[0].Known.Participant}'s own lines for {Prose.Periods(results[0].Period, results[^1].Period)}";

    private static string Conclusion(IReadOnlyList<OwnResult> results)
    {
        var known = results[0].Form.Lines.Where(line => WhyBlank(results, line) is null);
        var whoPays = Revision.WhoPays(
            results[0].Known.Participant,
            known.Total(line => results.Total(result => result.Known[line]))
        );
        return Reasons(results).Count == 0
            ? $"By its own files, {whoPays}."
            : $"On the lines that its own files can give, {whoPays}. That is not its settlement amount, "
                + "as other lines are blank.";
    }

    private static bool HasMargin(IReadOnlyList<OwnResult> results) =>
        results.Any(result => result.Margins.Values.Any(margin => !margin.IsZero));

    /// <summary>A line that is blank in any of the periods has no sum.</summary>
    private static Table Lines(IReadOnlyList<OwnResult> results)
    {
        var lines = results[0]
            .Form.Lines.Select(line => WhyBlank(results, line) is null ? Amounts(line) : [Wording.Title(line), null, null]);
        var total = Reasons(results).Count == 0 ? results.Total(result => result.Known.SettlementAmount) : (Money?)null;
        return new Table("", ["line", "amount", "margin"], [.. lines, [Total, total, null]]);

        object?[] Amounts(Enum line) =>
            [
                Wording.Title(line),
                results.Total(result => result.Known[line]),
                results.Total(result => result.Margins.GetValueOrDefault(line)),
            ];
    }

    private static List<string> Reasons(IReadOnlyList<OwnResult> results)
    {
        var reasons =
            from line in results[0].Form.Lines
            let reason = WhyBlank(results, line)
            where reason is not null
            select $"{Wording.Title(line)}: {reason}";
        return results.All(result => result.Blanks.Count == 0) ? [] : [.. reasons, $"{Total}: It includes those lines."];
    }

    /// <summary>The reason in the last period that has one, or null if the line is known in them all.</summary>
    private static string? WhyBlank(IReadOnlyList<OwnResult> results, Enum line) =>
        results.Select(result => result.Blanks.GetValueOrDefault(line)).LastOrDefault(reason => reason is not null);
}
