using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Settlement.Benchmarks;

// tools/benchmark starts this, having installed the tool and built the baseline in the work folder.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var bench = new Bench(args[0], Environment.GetEnvironmentVariable("YEAR"));
Dictionary<string, Action<Bench>> scenarios = new()
{
    ["year"] = Settling.Year,
    ["large"] = Settling.Large,
    ["scaling"] = Settling.Scaling,
    ["questions"] = Settling.Questions,
    ["start-up"] = Settling.StartUp,
    ["ledger"] = Ledgers.Year,
    ["decade"] = Ledgers.Decade,
    ["server"] = Servers.Year,
    ["portal"] = Portals.Year,
    ["stale"] = Corrections.OneOutage,
    ["weekly"] = Weeks.FromScada,
    ["weeks"] = Weeks.InLedger,
    ["loads"] = Loads.FromFiles,
    ["loads-ledger"] = Loads.InLedger,
    ["pjm"] = OtherMarkets.Performance,
    ["study"] = OtherMarkets.Study,
    ["screens"] = OtherMarkets.Screens,
    ["parts"] = _ =>
        BenchmarkRunner.Run<EngineParts>(
            DefaultConfig
                .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                .WithArtifactsPath(Path.Join(args[0], "parts"))
        ),
};
var chosen = args.Length > 1 ? args[1..] : [.. scenarios.Keys];
if (chosen.Except(scenarios.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark {unknown}. There are: {string.Join(", ", scenarios.Keys)}.");
    return 2;
}

foreach (var name in chosen)
{
    scenarios[name](bench);
}

return 0;
