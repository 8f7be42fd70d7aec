using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Session session)
    {
        var paths = Arguments.Several("PATH", "Input files, or folders of them.");
        var (rules, readFlags) = (Flags.Rules(), new ReadFlags());
        return new Verb(
            "check",
            "Read input files and report what they hold and every problem. Nothing is stored.",
            "check demo/input"
        )
        {
            paths,
            rules,
            readFlags.Options,
        }.Does(session, async parsed =>
        {
            var batch = await session.Send(
                new CheckFiles(parsed.GetRequiredValue(paths), readFlags.From(parsed), session.Named(parsed, rules))
            );
            var report = new Report { ExitCode = batch.Problems.ErrorCount > 0 ? ExitCode.BadInput : ExitCode.Done };
            return InputReport
                .AddTo(report, batch.Tables)
                .Field("errors", batch.Problems.ErrorCount)
                .Line($"{Cell.Count(batch.Problems.ErrorCount, "error")}, {Cell.Count(batch.Problems.WarningCount, "warning")}.")
                .With(batch.Problems);
        });
    }
}
