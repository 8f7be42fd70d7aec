using System.Diagnostics;

namespace Settlement.PortalLoad;

/// <summary>The program, run in a temporary folder with a ledger of its own.</summary>
internal sealed class Product : IDisposable
{
    private Process? server;

    public string Folder { get; } = Directory.CreateTempSubdirectory("settlement-load-").FullName;

    /// <returns>What it printed.</returns>
    public async Task<string> Run(params string[] arguments)
    {
        using var process = Start(arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? (await output).Trim()
            : throw new InvalidOperationException($"settlement {arguments[0]} failed: {await errors}");
    }

    /// <summary>
    /// On a free loopback port, with its log on, and with a rate limit that clients who never pause do not reach.
    /// </summary>
    public async Task<Uri> Serve()
    {
        server = Start(["serve", "--urls", "http://127.0.0.1:0", "--rate-limit", "999999"]);
        _ = server.StandardError.BaseStream.CopyToAsync(Stream.Null);
        return new Uri(
            (
                await server.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("The portal did not start.")
            ).Split(' ')[^1]
        );
    }

    public void Dispose()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    private Process Start(string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [Path.Join(AppContext.BaseDirectory, "settlement.dll"), .. arguments]
            )
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["SETTLEMENT_LEDGER"] = null },
            }
        )!;
}
