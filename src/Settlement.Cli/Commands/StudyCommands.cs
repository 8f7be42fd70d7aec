using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class StudyCommands
{
    public static Command[] Create(Session session) => [];
}
