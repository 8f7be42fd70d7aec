using System.CommandLine;
using System.Diagnostics;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create(Session session)
    {
        var at = Flags.Date("--at", "The day against which to judge what is late. The default is today, in market time.");
        var rules = Flags.Rules("that of the latest run");
        return new Verb(
            "status",
            "List what needs doing, each with its next step, and the deadlines that come next.",
            "status",
            "status --at 2016-12-05"
        )
        {
            at,
            rules,
            Flags.Ledger(),
        }.Does(session, async parsed =>
            Describe(
                await session.Send(new ReadStatus(MaySettle: true, session.Day(parsed, at), session.Named(parsed, rules))),
                session
            )
        );
    }

    private static Report Describe(Status status, Session session)
    {
        var market = session.Ledger.Market;
        var report = new Report()
            .Field("today", status.Today)
            .Data(
                Table.Of(
                    "items",
                    status.Items,
                    ("kind", item => item.Kind),
                    (Keyword.Of(market.Periods), item => item.Period),
                    ("dispute", item => item.Dispute),
                    ("what", item => item.What),
                    ("due", item => item.Due),
                    ("late", item => status.IsLate(item)),
                    ("next_step", item => item.Step),
                    ("next", item => Words(item, session))
                )
            )
            .Heading(status.Items.Count == 0 ? $"Nothing is waiting on {status.Today}" : $"To do on {status.Today}");
        foreach (var item in status.Items)
        {
            var due = status.IsLate(item) ? $" (late since {item.Due})" : $" (due by {item.Due})";
            report.Line($"- {item.What}{(item.Due is null ? "" : due)}").Line($"  {Words(item, session)}");
        }

        return DeadlinesCommand.Show(
            report.Heading("Coming deadlines"),
            market,
            status.Coming,
            "None falls in the next two months."
        );
    }

    private static string Words(ToDo item, Session session) =>
        item.Step == NextStep.Approve
            ? $"A signed-in operator must do this, in the portal at /months/{item.Period}"
            : $"settlement {CommandFor(item)}{session.LedgerHint}";

    private static string CommandFor(ToDo item) =>
        item.Step switch
        {
            NextStep.Import => "import FILES",
            NextStep.WorkOut => CommandLineAdvice.CommandFor(item.Input!.Remedy),
            NextStep.Adopt => $"{CommandLineAdvice.CommandFor(item.Input!.Remedy)} --adopt",
            NextStep.Run => $"run {item.Period}",
            NextStep.Review => $"review {item.Period}",
            NextStep.Publish => $"publish {item.Period}",
            NextStep.AdjustStale => "adjust-stale --dry-run",
            NextStep.AnswerDispute => $"disputes show {item.Dispute}",
            NextStep.SeeInvoices => "invoices",
            NextStep.SendMail => "mail --retry",
            _ => throw new UnreachableException($"The command line has no words for {item.Step}."),
        };
}
