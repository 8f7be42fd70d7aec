using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class AdjustCommand
{
    public static Command Create(Session session)
    {
        var (month, rules) = (Flags.Month(), Flags.Rules("the one under which it was published"));
        return new Verb(
            "adjust",
            "Settle a published month again on today's data, as a draft, and say what caused each difference.",
            "adjust 2016-10"
        )
        {
            month,
            rules,
            Flags.Ledger(),
        }.Does(session, async parsed =>
            Describe(
                await session.Send(
                    new AdjustPeriod(
                        parsed.GetValue(month),
                        parsed.GetValue(rules) is { } named ? session.Rulebooks.Load(named) : null
                    )
                ),
                session
            )
        );
    }

    private static Report Describe(Adjustment adjustment, Session session)
    {
        var (month, version) = (adjustment.Published.Month, adjustment.Published.Version);
        var report = new Report()
            .With(adjustment.Problems)
            .Field("month", month)
            .Field("version", version)
            .Field("run", adjustment.Draft?.Sequence)
            .Heading($"{month} on today's data against version {version}, in dollars")
            .Table(
                ChangeTables.Differences(adjustment.Before, adjustment.After),
                groupedColumns: 1,
                ifEmpty: "No statement differs."
            )
            .Data(ChangeTables.Causes(adjustment.Causes));
        if (adjustment.Causes.Count > 0)
        {
            CauseReport.AddTo(report.Heading("What changed, and what each change did"), adjustment.Causes);
        }

        report.Heading("Later published months").Table(ChangeTables.LaterPeriods(adjustment.Later), ifEmpty: "None is affected.");
        if (adjustment.Draft is { } draft)
        {
            report
                .Line($"Stored as a draft, run {draft.Sequence}. To issue the adjustment invoices:")
                .Next($"publish {month}{session.LedgerHint}");
        }
        else
        {
            report.Line($"Version {version} still stands, so no draft was stored.");
        }

        return adjustment.Later.FirstOrDefault(later => later.IsStale) is { } stale
            ? report.Line("Then adjust the stale months in order:").Next($"adjust {stale.Month}{session.LedgerHint}")
            : report;
    }
}
