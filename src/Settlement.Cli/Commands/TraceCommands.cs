using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class TraceCommands
{
    public static Command[] Create(Session session) => [ExplainCommand.Create(session), ReconcileCommand.Create(session)];
}
