using System.Diagnostics;

namespace Settlement.Ledger.Tests.Faults;

/// <summary>
/// A limit on the size of files stops a process at a chosen write, which no timer can do. The signal that it raises ends the
/// process on the spot, as a kill does; with the signal ignored, the write fails, as on a full disk.
/// </summary>
internal static class FileLimit
{
    public const int KilledByLimit = 128 + 25;

    public static Task<Outcome> Limited(long kibibytes, TestLedger ledger, string[] command, string first = "")
    {
        var start = InShell($"{first} ulimit -c 0 -f {kibibytes}; exec", ledger, command);

        // Otherwise the runtime keeps its code in a file, which the limit would also stop.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        return Tool.Run(start);
    }

    public static ProcessStartInfo InShell(string prefix, TestLedger ledger, string[] command)
    {
        var tool = Tool.Process([.. command, "--ledger", ledger.Location]);
        return new ProcessStartInfo("bash", ["-c", $"{prefix} \"$@\"", "bash", tool.FileName, .. tool.ArgumentList])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A killed runtime would leave its debugger's pipes behind.
            Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
        };
    }
}
