using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class RunsCommand
{
    public static Command Create(Session session)
    {
        var month = new PeriodFlags("Only this Trading Month, such as 2016-10.", isOptional: true);
        return new Verb("runs", "List the drafts and published versions.", "runs", "runs 2016-10")
        {
            month.First,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var market = session.Ledger.Market;
            var runs = await session.Send(new ListRuns(parsed.GetValue(month.First) is null ? null : month.One(parsed, market)));
            return new Report().Table(
                Table.Of(
                    "runs",
                    runs,
                    (Keyword.Of(market.Periods), listed => listed.Run.Period),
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
            );
        });
    }
}
