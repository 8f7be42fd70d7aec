using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class ReportCommands
{
    public static Command[] Create(Session session) => [CompareCommand.Create(session), InvoiceCommand.Create(session)];
}
