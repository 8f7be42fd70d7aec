using System.Diagnostics;

namespace Settlement.Benchmarks;

/// <summary>
/// The portal on a free loopback port, with its log on, and a rate limit that clients who never pause do not reach.
/// </summary>
internal sealed class PortalProcess : IDisposable
{
    private readonly Process process;

    public PortalProcess(Bench bench, string ledger)
    {
        string[] arguments = ["serve", "--urls", "http://127.0.0.1:0", "--rate-limit", "999999", "--ledger", ledger];
        process = Process.Start(
            new ProcessStartInfo(bench["tool/settlement"], arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        var greeting = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The portal did not start.");
        Url = new Uri(greeting.Split(' ')[^1]);
    }

    public Uri Url { get; }

    public long PeakMegabytes => process.PeakWorkingSet64 >> 20;

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
