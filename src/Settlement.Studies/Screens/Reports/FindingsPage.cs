using Settlement.Files.Documents;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Reports;

/// <summary>The screens' report: the counts, and then each finding with its tests and its offer stack.</summary>
internal static class FindingsPage
{
    private const int Places = 4;

    public static void Write(ScreenResult result, string rulebook, Stream stream)
    {
        var (timeline, findings) = (result.Screening.Market.Timeline, result.Tally.Gravest);
        var page = new HtmlPage($"Market power screens, {result.Period}")
            .Paragraph(
                "Advisory and confidential. A finding is a presumption that the participant may rebut: "
                    + "it changes no offer, price or settlement amount."
            )
            .Paragraph(
                $"The rules are {rulebook}. An event is a participant's hour, or its day for energy-limited plant, and "
                    + "it stops at the first stage that does not trigger."
            )
            .Paragraph("The hours and days whose price was high enough to be tested:")
            .Table(InWords(result.Materiality, 0));
        if (result.HasResources)
        {
            page.Paragraph("Where each event stopped:")
                .Table(InWords(result.Verdicts, 0))
                .Heading("Findings")
                .Paragraph(Introduction(findings.Count, result.Tally.ForReview));
        }
        else
        {
            page.Paragraph(ScreenResult.PricesOnly);
        }

        if (findings.Count > 0)
        {
            page.Table(InWords(FindingTables.Brief(findings, timeline), 1, 4));
        }

        findings.ForEach(finding => Add(page, finding, result.Screening));
        page.Write(stream);
    }

    private static string Introduction(int shown, long found)
    {
        if (shown < found)
        {
            return $"These are the {Cell.Display(shown)} that went furthest, of {Cell.Display(found)}. "
                + "The rest are in findings.csv, and --detail shows more here.";
        }

        return shown > 0
            ? "Those that went furthest come first. Prices are in $/MWh, and gains in dollars."
            : "No conduct triggered, and no data that a test needed was missing.";
    }

    private static void Add(HtmlPage page, Finding finding, Screening screening)
    {
        var timeline = screening.Market.Timeline;
        page.Heading($"{finding.Id(timeline)}: {Words([finding.Verdict])}")
            .Paragraph(
                $"{Timeline.Text(timeline.Start(finding.Hours.First))} to {Timeline.Text(timeline.Start(finding.Hours.End))}."
                    + Sentence("Resources", string.Join(", ", finding.Resources))
                    + Sentence("Conduct", Words(finding.Conduct))
                    + Sentence("Notes", Words(finding.Notes))
                    + string.Concat(
                        finding.Explanations.Select(cause =>
                            Sentence($"Explanation for {cause.Subject}", cause.Reason.TrimEnd('.'))
                        )
                    )
            );
        (string Name, decimal? Value)[] figures =
        [
            ("actual_price", finding.ActualPrice),
            ("competitive_price", finding.CompetitivePrice),
            ("price_impact", finding.PriceImpact),
            ("profit_gain", finding.Gain),
        ];
        if (Array.FindAll(figures, figure => figure.Value is not null) is [_, ..] known)
        {
            page.Figures(
                new Table(
                    "",
                    [.. known.Select(figure => figure.Name)],
                    [
                        [.. known.Select(figure => (object?)FindingTables.InMoney(figure.Value))],
                    ]
                )
            );
        }

        if (FindingCharts.Stacks(finding, screening) is { } stacks)
        {
            page.Chart(stacks);
        }

        finding.Schedules.ForEach(schedule => page.Chart(FindingCharts.Schedule(schedule)));
        if (finding.Class == SupplyClass.EnergyLimited)
        {
            page.Paragraph(
                "WAER, the water allocation efficiency ratio, is the day's revenue as a share of what the same energy "
                    + "would have earned in the dearest hours."
            );
        }

        var own = finding.Tests.FindAll(test => test.Subject.Stage != Stage.Comparison);
        page.Table(Tests(Deciding(own, finding))).Folded($"All {Cell.Count(own.Count, "test")}", Tests(own));
        if (own.Count < finding.Tests.Count)
        {
            page.Folded(
                "Other markets' screens, which do not alter the verdict",
                Tests(finding.Tests.Where(test => test.Subject.Stage == Stage.Comparison))
            );
        }
    }

    /// <summary>
    /// The tests that carried the event forward or stopped it, with one lamination standing for a resource's others.
    /// </summary>
    private static IEnumerable<Comparison> Deciding(List<Comparison> tests, Finding finding) =>
        tests
            .Where(test =>
                test.Subject.Stage switch
                {
                    Stage.Exemption => false,
                    Stage.Conduct => finding.Class == SupplyClass.EnergyLimited
                        || (
                            (finding.Resources.Contains(test.Subject.Id) || test.Subject.Id == finding.Owner.Participant)
                            && (test.Triggers || test.Threshold is null)
                        ),
                    _ => true,
                }
            )
            .DistinctBy(test => (test.Test, test.Subject.Id));

    private static Table Tests(IEnumerable<Comparison> tests) =>
        Table.Of(
            "tests",
            tests.OrderBy(test => test.Subject.Stage),
            ("stage", test => Words([test.Subject.Stage])),
            ("test", test => test.Test.Replace('_', ' ').Replace("waer", "WAER", StringComparison.Ordinal)),
            ("subject", test =>
                test.Subject.Lamination is { } mw ? $"{test.Subject.Id} at {Cell.Display(mw)} MW" : test.Subject.Id
            ),
            ("value", test => FindingTables.Rounded(test.Value, Places)),
            ("is", test => test.Operator),
            ("threshold", test => FindingTables.Rounded(test.Threshold, Places)),
            ("unit", test => test.Unit),
            ("result", test => Words([test.Result])),
            ("section", test => test.Subject.Rule.Clause)
        );

    /// <summary>The table with the keywords of some columns spelt as words.</summary>
    private static Table InWords(Table table, params int[] columns) =>
        table with
        {
            Rows = table.Rows.Select(row =>
                row.Select((cell, i) => columns.Contains(i) ? Words(Cell.Text(cell).Split(';')) : cell).ToArray()
            ),
        };

    private static string Sentence(string label, string text) => text.Length == 0 ? "" : $" {label}: {text}.";

    private static string Words<T>(IEnumerable<T> keywords) =>
        string.Join(", ", keywords.Select(keyword => Cell.Text(keyword).Replace('_', ' ')));
}
