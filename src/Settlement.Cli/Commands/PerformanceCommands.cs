using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class PerformanceCommands
{
    public static Command[] Create(Session session) => [];
}
