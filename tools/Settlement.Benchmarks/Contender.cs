using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Settlement.Benchmarks;

/// <summary>A whole process to time.</summary>
/// <param name="Before">Puts things back before each run, untimed.</param>
internal sealed record Contender(string Name, string[] Command, Action? Before = null)
{
    public (double Seconds, double Megabytes) Run() => Run(Stream.Null);

    /// <summary>Runs it, and gives what it printed.</summary>
    public string Output()
    {
        using var output = new MemoryStream();
        Run(output);
        return Encoding.UTF8.GetString(output.ToArray()).Trim();
    }

    /// <summary>The copy is flushed, or the command's own commit would wait for it to reach the disk.</summary>
    public Contender OnCopy(string ledger, string copy) =>
        this with
        {
            Before = () =>
            {
                using var from = File.OpenRead(ledger);
                using var to = File.Create(copy);
                from.CopyTo(to);
                to.Flush(flushToDisk: true);
            },
        };

    /// <summary>GNU time gives the peak memory, which .NET cannot read of a process that has ended.</summary>
    private (double Seconds, double Megabytes) Run(Stream output)
    {
        Before?.Invoke();
        var report = Path.GetTempFileName();
        var start = new ProcessStartInfo("/usr/bin/time", ["--format=%M", $"--output={report}", .. Command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{Name} did not start.");
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        var (seconds, peak) = (clock.Elapsed.TotalSeconds, File.ReadLines(report).Last());
        File.Delete(report);
        return process.ExitCode == 0
            ? (seconds, double.Parse(peak, CultureInfo.InvariantCulture) / 1024)
            : throw new InvalidOperationException($"{Name} exited {process.ExitCode}: {errors.Result}");
    }
}
