using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class PortalCommands
{
    public static Command[] Create(Session session) => [ServeCommand.Create(session), UsersCommand.Create(session)];
}
