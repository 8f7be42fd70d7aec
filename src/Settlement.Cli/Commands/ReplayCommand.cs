using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Pjm.Charges;

namespace Settlement.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create(Session session)
    {
        var (month, version, output) = (Flags.Month(), Flags.Version(), Flags.Out("Where to write the recomputed results."));
        return new Verb(
            "replay",
            "Recompute a published version from what was known then. Exits 1 on differences.",
            "replay 2016-10 --version 1"
        )
        {
            month,
            version,
            output,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            try
            {
                using var destination = Destination.Open(parsed.GetValue(output));
                var (report, write) = await Replay(session, parsed.GetValue(month), parsed.GetValue(version));
                if (destination is null)
                {
                    return report;
                }

                write(destination.Folder);
                return destination.Commit(report);
            }
            catch (LedgerDamagedException damage)
            {
                return new Report { ExitCode = ExitCode.Differences }
                    .Field("identical", false)
                    .With([damage.Problem]);
            }
        });
    }

    private static async Task<(Report Report, Action<OutputFolder> Write)> Replay(
        Session session,
        TradingMonth month,
        int? version
    )
    {
        if (session.Ledger.HoldsPerformance())
        {
            var performance = await session.Send(new ReplayPerformance(month, version));
            return (Describe(performance.Publication, performance.Run, performance.Differences), folder =>
                ResultFiles.Write(performance.Result, folder)
            );
        }

        var replay = await session.Send(new ReplayPeriod(month, version));
        return (Describe(replay.Publication, replay.Run, replay.Differences), folder => ResultFiles.Write(replay.Result, folder));
    }

    private static Report Describe(Publication published, StoredRun run, IReadOnlyList<ResultDifference> differences) =>
        new Report { ExitCode = differences.Count == 0 ? ExitCode.Done : ExitCode.Differences }
            .Record(
                ("month", run.Month),
                ("version", published.Version),
                ("run", run.Id),
                ("known_up_to_entry", run.Position),
                ("rulebook", run.RulebookName),
                ("made_by_release", run.ProductVersion),
                ("identical", differences.Count == 0)
            )
            .Table(
                Table.Of(
                    "differences",
                    differences,
                    ("file", cell => cell.File),
                    ("row", cell => cell.Row),
                    ("column", cell => cell.Column),
                    ("stored", cell => cell.Before),
                    ("replayed", cell => cell.After)
                ),
                ifEmpty: "Every figure replays exactly."
            );
}
