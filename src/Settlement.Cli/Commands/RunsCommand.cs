using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class RunsCommand
{
    public static Command Create(Session session)
    {
        var month = Flags.OptionalMonth("Only this Trading Month, such as 2016-10.");
        return new Verb("runs", "List the drafts and published versions.", "runs", "runs 2016-10") { month, Flags.Ledger() }.Does(
            session,
            async parsed =>
                new Report().Table(
                    Table.Of(
                        "runs",
                        await session.Send(new ListRuns(parsed.GetValue(month))),
                        ("month", listed => listed.Run.Month),
                        ("run", listed => listed.Run.Id),
                        ("state", listed => listed.State),
                        ("version", listed => listed.Publication?.Version),
                        ("invoiced", listed => listed.Publication?.Date),
                        ("rulebook", listed => listed.Run.RulebookName),
                        ("made", listed => listed.Entry.At),
                        ("by", listed => listed.Entry.Actor)
                    ),
                    groupedColumns: 1,
                    ifEmpty: "There are no runs."
                )
        );
    }
}
