using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Explaining;
using Settlement.Cli.Output;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Session session)
    {
        var month = new TraceFlags(session);
        var participant = new Option<string>("--participant") { HelpName = "P", Description = "Whose statement.", Required = true };
        Option<string?>[] keys =
        [
            Flags.Text("--line", "L", "One line of the statement, such as capacity_cost_refund."),
            Flags.Text("--facility", "F", "One of the participant's facilities."),
            Flags.Text("--outage", "REF", "One outage, by the operator's reference."),
            Flags.Text("--part", "PART", $"One of: {string.Join(", ", Enum.GetValues<Part>().Select(part => Keyword.Of(part)))}."),
        ];
        var day = Flags.Value<TradingDay?>("--day", "DATE", ColumnKind.Day, "One Trading Day.");
        var interval = Flags.Value<TradingInterval?>("--interval", "T", ColumnKind.Interval, "One Trading Interval, by its start, such as '2016-10-11 09:00'.");
        var depth = Flags.Count("--depth", "How many levels to open. The default is as many as fit on a screen.");
        var all = new Option<bool>("--all") { Description = "List every part of a step, not only the largest." };
        return new Verb(
            "explain",
            "Show how a participant's amounts were worked out, down to the file and line.",
            "explain 2016-10 --participant ALPHA",
            "explain 2016-10 --participant ALPHA --line capacity_cost_refund --depth 2",
            "explain 2016-10 --participant ALPHA --facility COAL --interval '2016-10-11 09:00' --data input")
        {
            month.Month, participant, keys, day, interval, depth, all, month.Options,
        }.Does(session, async parsed =>
        {
            var typed = Address.Parse(parsed.GetRequiredValue(participant), name => keys.Where(key => key.Name == $"--{name}").Select(parsed.GetValue).FirstOrDefault());
            var settled = await month.Open(parsed);
            var root = await session.Send(new Explain(settled.Workings, typed with { Day = parsed.GetValue(day), Interval = parsed.GetValue(interval) }));
            var screen = new ExplanationScreen(root, parsed.GetValue(depth), parsed.GetValue(all));
            return screen.As(parsed.GetValue<string?>("--format"), new Report().With(settled.Warnings), parsed.GetValue(month.Month), settled.Basis.Label, at => month.Explain(parsed, at));
        });
    }
}
