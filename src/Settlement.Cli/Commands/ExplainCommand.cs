using System.CommandLine;
using System.CommandLine.Parsing;
using Settlement.Cli.Output;
using Settlement.Wem;
using Settlement.Wem.Weekly;

namespace Settlement.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Session session)
    {
        var month = new TraceFlags(session);
        var participant = Flags.Participant(
            "Whose statement, by the participant's code. With --own it may be left out.",
            required: true
        );
        participant.DefaultValueFactory = OwnParticipant;
        var facility = Flags.Facility("One of the participant's facilities, or resources.");
        facility.Aliases.Add("--resource");
        Option[] keys =
        [
            Flags.Text("--line", "L", "One line of the statement, such as capacity_cost_refund."),
            facility,
            Flags.Text("--meter", "CODE", "One of a retailer's meters, where its IRCR was worked out from them."),
            Flags.Text("--outage", "CODE", "One outage, by the operator's reference."),
            Flags.Text(
                "--part",
                "NAME",
                "A step that has a name: "
                    + $"{string.Join(", ", WemMarket.Form.Parts.Union(WeeklyWem.Form.Parts).Select(Keyword.Of))}."
            ),
        ];
        var day = Flags.Date("--day", "One Trading Day.");
        var interval = Flags.Text("--interval", "T", "One Trading Interval, by its start, such as '2016-10-11 09:00'.");
        var depth = Flags.Count("--depth", "How many levels to open. The default is as many as fit on a screen.");
        var all = Flags.Switch("--all", "List every part of a step, not only the largest.");
        var terms = Flags.Terms();
        return new Verb(
            "explain",
            "Show how a participant's amounts were worked out, down to the file and line.",
            "explain 2016-10 --participant ACACIA",
            "explain 2016-10 --participant ACACIA --line capacity_cost_refund --depth 2",
            "explain 2016-10 --participant ACACIA --facility ACACIA_COAL1 --interval '2016-10-11 09:00' --data demo/input"
        )
        {
            month.Period.First,
            participant,
            keys,
            day,
            interval,
            depth,
            all,
            terms,
            month.Market.Options,
        }.Does(session, async parsed =>
        {
            var settled = await month.Open(parsed);
            var market = settled.Input.Market;
            var typed = Address.Parse(market.Statements, market.Grid, parsed.GetRequiredValue(participant), name =>
                keys.Where(key => key.Name == $"--{name}").Select(key => parsed.GetValue<string?>(key.Name)).FirstOrDefault()
            ) with
            {
                Day = Flags.DayIn(market, parsed, day),
                Interval = parsed.GetValue(interval) is { } start
                    ? Flags.Require<TradingInterval>(start, new Column(interval.Name, ColumnKind.Interval) { Grid = market.Grid })
                    : null,
            };
            var root = await session.Send(new Explain(settled.Workings, typed));
            var revision =
                settled.Basis.Publication is { Version: > 1 } version && root.Address is { } whose && !whose.Keys.Any()
                    ? (await session.Send(new ReadStatement(settled.Period, whose.Participant, version.Version))).Revision
                    : null;
            var screen = new ExplanationScreen(root, market.Statements, parsed.GetValue(depth), parsed.GetValue(all))
            {
                Glossary = market.Glossary,
                ShowsTerms = parsed.GetValue(terms),
                Revision = revision,
                Keys = market.Statements.Parts.Count > 0 ? ExplanationScreen.EveryKey : "--line, --facility, --day or --interval",
            };
            return screen.As(
                parsed.GetValue<string?>("--format"),
                new Report().With(settled.Warnings),
                settled.Period,
                settled.Basis.Label,
                at => month.Explain(parsed, settled.Period, at)
            );
        });
    }

    private static string OwnParticipant(ArgumentResult result)
    {
        var own = (result.Parent?.Parent as CommandResult)
            ?.Children.OfType<OptionResult>()
            .FirstOrDefault(given => given.Option.Name == "--own");
        if (own is { Tokens: [var code] })
        {
            return code.Value.Trim();
        }

        // With no command line, only the help is asking, and there is no default to show.
        if (result.Parent is not null)
        {
            result.AddError("Option '--participant' is required.");
        }

        return null!;
    }
}
