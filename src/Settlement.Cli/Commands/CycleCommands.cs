using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class CycleCommands
{
    public static Command[] Create(Session session) => [];
}
