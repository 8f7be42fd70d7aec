using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Pjm;
using Settlement.Pjm.Charges;

namespace Settlement.Cli.Commands;

/// <summary>The commands that settle an emergency and explain it.</summary>
internal static class PerformanceSettleCommands
{
    private const string MonthMeaning = "The calendar month in Eastern time, such as 2022-01.";

    public static Command Settle(Session session) =>
        RunCommand.Settling(
            new Verb(
                "settle",
                "Settle the charges and bonus credits of a month, or several. With a ledger, this stores a draft.",
                "performance settle 2022-01 --to 2022-02 --data winter/input --out out"
            ),
            session,
            new PeriodFlags(MonthMeaning),
            PjmMarket.Instance
        );

    public static Command Explain(Session session)
    {
        var (month, source, version) = (new PeriodFlags(MonthMeaning), new SourceFlags(takesOwn: true), Flags.Version());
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
        var terms = Flags.Terms();
        return new Verb(
            "explain",
            "Show how a resource's amounts were worked out, down to the interval, file and line.",
            "performance explain 2022-01 --resource GAS_01 --data winter/input"
        )
        {
            month.First,
            resource,
            interval,
            all,
            terms,
            version,
            rules,
            source.Options,
        }.Does(session, async parsed =>
        {
            var from = source.Source(parsed, session, parsed.GetValue(rules), parsed.GetValue(version)) with
            {
                Market = PjmMarket.Instance,
            };
            if (from is { Data: null, Rulebook: not null })
            {
                throw new RefusedException(
                    "A run in the ledger is explained under its own rulebook, so --rules goes only with --data."
                );
            }

            var asked = month.One(parsed, PjmMarket.Instance);
            var basis = await session.Send(new OpenPeriod(asked, from));
            var settled = await session.Send(basis.Settlement);
            var root = await session.Send(
                new Explain(settled.Last, new ResourceAddress(parsed.GetRequiredValue(resource), parsed.GetValue(interval)))
            );
            var kept = source.Repeated(parsed, version, rules) + session.LedgerHint;
            return new ExplanationScreen(root, PjmMarket.Form, depth: 2, parsed.GetValue(all))
            {
                Keys = "--interval",
                Glossary = PjmMarket.Instance.Glossary,
                ShowsTerms = parsed.GetValue(terms),
            }.As(parsed.GetValue<string?>("--format"), new Report().With(settled.Problems), asked, basis.Label, at =>
                $"performance explain {asked}{kept} --resource {Report.Quote(at.Participant)} {ExplanationTables.Flags(at)}"
            );
        });
    }
}
