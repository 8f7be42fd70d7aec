using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Pjm;
using Settlement.Pjm.Charges;
using Settlement.Pjm.Documents;
using Settlement.Pjm.Input;

namespace Settlement.Cli.Commands;

/// <summary>The commands that settle an emergency and explain it.</summary>
internal static class PerformanceSettleCommands
{
    private const string MonthMeaning = "The calendar month in Eastern time, such as 2022-01.";

    public static Command Settle(Session session)
    {
        var (month, to, source) = (Flags.Month(MonthMeaning), Flags.To(), new SourceFlags());
        var rules = SourceFlags.Rules(PjmRules.Default);
        var output = Flags.Out("Where to write a folder of results for each month.");
        return new Verb(
            "settle",
            "Settle the charges and bonus credits of a month, or several. With a ledger, this stores a draft.",
            "performance settle 2022-01 --to 2022-02 --data winter/input --out out"
        )
        {
            month,
            to,
            source.Options,
            rules,
            output,
        }.Does(session, async parsed =>
        {
            var (first, last, data) = (
                parsed.GetValue(month),
                parsed.GetValue(to) ?? parsed.GetValue(month),
                source.Data(parsed)
            );
            var rulebook = PerformanceFlags.Rulebook(session, parsed.GetValue(rules), data);
            using var destination = Destination.Open(parsed.GetValue(output));
            var drafted = data is null ? await session.Send(new DraftPerformance(rulebook, first, last)) : null;
            var settled = drafted?.Settled
                ?? await session.Send(
                    new SettlePerformance(
                        await session.Send(new LoadPerformanceFiles(data ?? "", source.ReadOptions(parsed))),
                        rulebook,
                        first,
                        last
                    )
                );
            var report = PjmReport.Of(settled.Results, rulebook.Name).With(settled.Problems);
            if (destination is not null)
            {
                Parallel.ForEach(settled.Results, result => ResultFiles.Write(result, destination.Folder));
                destination.Commit(report);
            }

            return drafted is null
                ? report
                : RunCommand
                    .Stored(report, drafted.Runs, "To publish:")
                    .Next($"publish {first}{(last > first ? $" --to {last}" : "")}{session.LedgerHint}");
        });
    }

    public static Command Explain(Session session)
    {
        var (month, source, version) = (Flags.Month(MonthMeaning), new SourceFlags(), Flags.Version());
        var resource = Flags.Value<string>(
            "--resource",
            "CODE",
            ColumnKind.Code,
            "Whose amounts, by the resource's code.",
            required: true
        );
        var interval = Flags.Value<TradingInterval?>(
            "--interval",
            "T",
            ColumnKind.Interval,
            "One interval, by its start, such as '2022-01-31 17:05'.",
            grid: PjmTime.Grid
        );
        var rules = Flags.Rules(
            $"{PjmRules.Default}, or the {SourceFlags.RulebookFile} in the --data folder. A run in the ledger has its own"
        );
        var all = Flags.Switch("--all", "List every interval, not only the largest.");
        return new Verb(
            "explain",
            "Show how a resource's amounts were worked out, down to the interval, file and line.",
            "performance explain 2022-01 --resource GAS_01 --data winter/input"
        )
        {
            month,
            resource,
            interval,
            all,
            version,
            rules,
            source.Options,
        }.Does(session, async parsed =>
        {
            var (asked, data) = (parsed.GetValue(month), source.Data(parsed));
            if (data is null ? parsed.GetValue(rules) is not null : parsed.GetValue(version) is not null)
            {
                throw new RefusedException(
                    data is null
                        ? "A run in the ledger is explained under its own rulebook, so --rules goes only with --data."
                        : "--version names a version in the ledger, so it cannot go with --data."
                );
            }

            var (settlement, basis) = data is null
                ? await session.Send(new OpenPerformanceRun(asked, parsed.GetValue(version)))
                : new PerformanceBasis(
                    new SettlePerformance(
                        await session.Send(new LoadPerformanceFiles(data, source.ReadOptions(parsed))),
                        PerformanceFlags.Rulebook(session, parsed.GetValue(rules), data),
                        asked,
                        asked
                    ),
                    "unpublished"
                );
            var settled = await session.Send(settlement);
            var root = await session.Send(
                new ExplainPerformance(
                    settled.Last,
                    new ResourceAddress(parsed.GetRequiredValue(resource), parsed.GetValue(interval))
                )
            );
            var kept = source.Repeated(parsed, version, rules) + session.LedgerHint;
            return new ExplanationScreen(root, depth: 2, parsed.GetValue(all)) { Keys = "--interval" }.As(
                parsed.GetValue<string?>("--format"),
                new Report().With(settled.Problems),
                asked,
                $"{basis}, under {settlement.Rulebook.Name}",
                at => $"performance explain {asked}{kept} --resource {Report.Quote(at.Participant)} {ExplanationTables.Flags(at)}"
            );
        });
    }
}
