using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class ScreenCommands
{
    public static Command[] Create(Session session) => [];
}
