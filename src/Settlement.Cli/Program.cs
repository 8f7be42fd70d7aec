using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Settlement.Cli.Output;

namespace Settlement.Cli;

internal static class Program
{
    private static int Run(string[] arguments)
    {
        // Results and messages are the same bytes in every locale.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        using var interrupted = TidyOn(PosixSignal.SIGINT);
        using var terminated = TidyOn(PosixSignal.SIGTERM);
        using var hungUp = TidyOn(PosixSignal.SIGHUP);
        using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { NewLine = "\n" };
        using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
        return CommandLine
            .Run(arguments, new Terminal(output, errors, !Console.IsOutputRedirected, !Console.IsErrorRedirected))
            .GetAwaiter()
            .GetResult();
    }

    // The signal still ends the process, once this has run.
    private static PosixSignalRegistration TidyOn(PosixSignal signal) =>
        PosixSignalRegistration.Create(signal, _ => OutputFolder.AbandonAll());

    private static int Main(string[] arguments)
    {
        // No result depends on a culture, and loading the tables for them takes time. SQL Server's driver refuses to work without
        // them.
        if (!Array.Exists(arguments, NamesSqlServer) && !NamesSqlServer(Environment.GetEnvironmentVariable("SETTLEMENT_LEDGER")))
        {
            AppContext.SetSwitch("System.Globalization.Invariant", true);
            AppContext.SetSwitch("System.Globalization.PredefinedCulturesOnly", false);
        }

        return Run(arguments);
    }

    // Even a comparison that ignores case would load those tables.
    private static bool NamesSqlServer(string? text) =>
        text?.IndexOf("://", StringComparison.Ordinal) is >= 9 and var colon
        && Ascii.EqualsIgnoreCase(text.AsSpan(colon - 9, 9), "sqlserver");
}
