using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class AdjustStaleCommand
{
    public static Command Create(Session session)
    {
        var date = Flags.Date("--date", "The date of the invoices. The default is today, in market time.");
        var (strict, dryRun) = (Flags.Switch("--strict", "Publish nothing while a serious finding is open."), Flags.DryRun());
        var plan = Flags.Text("--plan", "CODE", "Refuse unless this is still the plan that --dry-run printed.");
        return new Verb(
            "adjust-stale",
            "Adjust and publish every stale month, in order. If one needs approval or is blocked by a finding, "
                + "this stores drafts and exits 1.",
            "adjust-stale --dry-run",
            "adjust-stale"
        )
        {
            date,
            strict,
            dryRun,
            plan,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var request = new AdjustStalePeriods(session.Day(parsed, date), parsed.GetValue(dryRun))
            {
                IsStrict = parsed.GetValue(strict),
                Plan = parsed.GetValue(plan),
            };
            return request.IsDryRun
                ? await Adjust(request, session)
                : await MailCommand.Around(session, () => Adjust(request, session));
        });
    }

    private static async Task<Report> Adjust(AdjustStalePeriods request, Session session)
    {
        var (all, noun) = (await session.Send(request), Keyword.Of(session.Ledger.Market.Periods));
        var left = all.Periods.Where(each => each.WaitsFor is not null).ToList();
        var table = Table.Of(
            $"{noun}s",
            all.Periods,
            (noun, each => each.Period),
            ("action", each => each.Action),
            ("version", each => each.Version.Publication.Version),
            ("run", each => each.Draft),
            ("invoices", each => each.Version.Invoices.Count),
            ("operator_pays", each => each.OperatorPays),
            ("operator_is_paid", each => each.OperatorIsPaid),
            ("why", each => each.Why),
            ("waits_for", each => each.WaitsFor)
        );
        var report = new Report { ExitCode = left.Count > 0 && !request.IsDryRun ? ExitCode.Differences : ExitCode.Done }
            .With(all.Warnings)
            .Field("date", all.Date)
            .Field("plan", all.Plan)
            .Field("head", all.Head)
            .Data(table);
        if (all.Periods.Count > 0)
        {
            report.Show($"Stale {noun}s, with their invoices' totals in dollars", table.Without("waits_for"));
        }

        report.Line(all.Outcome(request.IsDryRun));
        foreach (var alike in left.GroupBy(each => each.WaitsFor))
        {
            report.Line($"Waiting for {alike.Key}: {string.Join(", ", alike.Select(each => each.Period))}.");
        }

        if (all.Head is { } head)
        {
            report.HeadToKeep(head);
        }

        var again = $"adjust-stale --date {all.Date}{(request.IsStrict ? " --strict" : "")}";
        if (request.IsDryRun && all.Count(StaleAction.Publish) + all.Count(StaleAction.Draft) > 0)
        {
            return report.Line("Nothing was stored. To do it:").Next($"{again} --plan {all.Plan}{session.LedgerHint}");
        }

        return left.Count > 0 ? report.Line("Once that is done:").Next($"{again}{session.LedgerHint}") : report;
    }
}
