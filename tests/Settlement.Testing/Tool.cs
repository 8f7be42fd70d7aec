using System.Diagnostics;
using System.Text.Json;
using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Pjm;
using Settlement.Wem;
using Settlement.Wem.Weekly;

namespace Settlement.Testing;

/// <summary>What a command printed, and its exit code.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public Outcome Succeeded() => Exited(0);

    public Outcome Exited(int code)
    {
        Assert.True(ExitCode == code, $"Exit {ExitCode}, not {code}.\n{Errors}\n{Output}");
        return this;
    }

    /// <summary>Exit 2, with no stack trace, and each of the words on standard error.</summary>
    public Outcome Refused(params string[] words)
    {
        Exited(2);
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        Assert.All(words, word => Assert.Contains(word, Errors, StringComparison.Ordinal));
        return this;
    }
}

/// <summary>The command line, as a user meets it.</summary>
internal static class Tool
{
    /// <summary>The markets that the product ships.</summary>
    public static KnownMarkets Markets { get; } = new(WemMarket.Instance, PjmMarket.Instance, WeeklyWem.Instance);

    /// <summary>Runs a command in this process.</summary>
    public static Task<Outcome> Run(params string[] arguments) => Run(Markets, arguments);

    public static async Task<Outcome> Run(KnownMarkets markets, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var errors = new StringWriter { NewLine = "\n" };
        var code = await CommandLine.Run(arguments, new Terminal(output, errors), markets);
        return new Outcome(code, output.ToString(), errors.ToString());
    }

    /// <summary>A process of its own, for a test that sets its environment or kills it.</summary>
    public static ProcessStartInfo Process(params string[] arguments) =>
        new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Join(AppContext.BaseDirectory, "settlement.dll"), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static async Task<Outcome> Run(ProcessStartInfo start)
    {
        using var process = System.Diagnostics.Process.Start(start)!;
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var stop = hung.Token.Register(process.Kill);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, await output, await errors);
    }

    /// <summary>
    /// Runs a command in a process of its own, which under <c>tools/mutate</c> sees the values that are set once in a process.
    /// </summary>
    public static Task<Outcome> RunFresh(params string[] arguments)
    {
        // With no coverage to its name, a test this slow is run only for the mutants that need it.
        var start = Process(arguments);
        start.Environment.Remove("STRYKER_COVERAGE_FILE");
        start.Environment.Remove("STRYKER_COVERAGE_EPOCH_FILE");
        return Run(start);
    }

    /// <summary>Every CSV file under one folder is under the other, byte for byte.</summary>
    public static void AssertSameFiles(string expected, string actual)
    {
        var files = Directory.GetFiles(expected, "*.csv", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        foreach (var file in files)
        {
            Assert.Equal(Text(file), Text(Path.Join(actual, Path.GetRelativePath(expected, file))));
        }

        static string Text(string path) => System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(path));
    }
}
