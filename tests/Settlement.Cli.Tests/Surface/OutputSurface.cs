using System.Text.Json;
using System.Text.RegularExpressions;
using Settlement.Cli.Tests.CapacityCycle;

namespace Settlement.Cli.Tests.Surface;

/// <summary>What commands print as JSON and write to <c>--out</c>, found by running them on small markets.</summary>
internal static class OutputSurface
{
    /// <summary>
    /// In order, since some build on the ledger. Each is given a format, a ledger if it takes one, and a folder after a last
    /// <c>--out</c>.
    /// </summary>
    public static IReadOnlyList<string> Tour { get; } =
    [
        "check @input",
        "import @input",
        "run 2016-10 --out",
        "publish 2016-10 --date 2016-12-08",
        "import @correction",
        "status --at 2017-01-09",
        "deadlines --from 2016-10-01 --out",
        "adjust-stale --date 2017-01-09 --dry-run",
        "mail --dry-run",
        "adjust 2016-10",
        "publish 2016-10 --date 2017-01-09",
        "runs",
        "invoice 2016-10 --participant ALPHA --out",
        "explain 2016-10 --participant ALPHA --facility COAL --interval 2016-10-11_09:00 --depth 3",
        "explain 2016-10 --participant ALPHA --line capacity_cost_refund --depth 3",
        "reconcile 2016-10 @ours.csv",
        "reconcile 2016-10 @our-outages.csv --participant ALPHA",
        "compare 2016-10 --rules pre-rc-2013-20 --against rc-2013-20 --out",
        "export 2016-10 --inputs --out",
        "replay 2016-10 --version 1 --out",
        "verify",
        "log",
        "log --entry 4 --out",
        "data",
        "data outages",
        "disputes raise 2016-10 --version 1 --participant ALPHA --line capacity_cost_refund --outage O2 --claimed 9 --text Why "
            + "--attach @ours.csv",
        "disputes reply 7 --text Done --resolved-in 2",
        "disputes show 7 --out",
        "disputes list",
        "users add lee --role participant --participant ALPHA",
        "users list",
        "users show lee",
        "price --year 2016/17 --brcp 223200 --requirement 3000 --credits 3210",
        "price --year 2016/17 --brcp 223200 --requirement 3000 --curve --out",
        "price --year 2016/17 --brcp 223200 --requirement 3000 --curve --against pre-rc-2013-20 --out",
        "rules list",
        "rules show rc-2013-20",
        "rules diff pre-rc-2013-20 rc-2013-20",
        "cycle benchmark --plant-cost 880000 --margin 20 --connection-cost 160000 --fuel-cost 7000000 --land-cost "
            + "2700000 --fixed-om 32000 --wacc 7 --credits 150",
        "cycle benchmark draft --year 2017/18 --brcp 176800",
        "cycle benchmark final --year 2017/18",
        "cycle benchmark approve --year 2017/18",
        "cycle benchmark notice --year 2017/18 --from 2015-05-01 --requirement 3000 --credits 3210",
        "cycle auction @offers.csv --year 2017/18 --bilateral 2950 --out",
        "cycle summary --year 2017/18",
        "cycle security --brcp 176800 --mw 100",
        "cycle security require --facility NEW_GT1 --participant ALPHA --year 2017/18 --mw 100",
        "cycle security lodge --facility NEW_GT1 --amount 4420000",
        "cycle security list",
        "cycle special-price --brcp 176800 --credits 100 --previous-credits 60 --mw 40 --capital-cost 9000000 --dry-run",
        "cycle excess-cost --year 2016/17 --contracted 1500",
        "forecast @load.csv --out",
        "forecast @load.csv --facility COAL",
        "exposure --facility COAL --start 2016-10-25_12:00 --hours 6",
        "performance demo @winter --resources 20 --intervals 12",
        "performance settle 2022-01 --data @winter/input --rules pjm-imm-2018 --out",
        "performance explain 2022-01 --resource GAS_01 --data @winter/input --rules pjm-imm-2018",
        "performance rates --net-cone 300 --intervals 60",
        "performance cap --data @winter/history --rules pjm-imm-2018 --out",
        "performance offers --data @pjm-offers.csv --net-cone 300 --intervals 60 --ratio 0.85",
        "import @payments.csv",
        "invoices --at 2017-01-31",
        "balances --at 2017-01-31",
        "journal",
        "import @loads",
        "peaks --season 2015/16 --out",
        "ircr 2016-10 --out",
        "ircr 2016-10 --what-if MILL=1",
        "ircr 2016-10 --adopt",
        "ircr",
        "relevant-demand 2016-10-04 --out",
        "adjust 2016-10",
        "publish 2016-10 --date 2017-02-09",
        "explain 2016-10 --participant ALPHA --meter MILL",
        "study cases",
        "study parameters",
        "study run --curve 1 --curve 4 --paths 2 --out",
        "study run --rules rc-2013-20 --paths 2 --out",
        "study reproduce --paths 2 --out",
        "template @week --rules wem-2023",
        "run 2023-10-01 --data @week --out",
        "screen demo @energy",
        "screen run @energy --from 2023-04-18 --all --out",
    ];

    public static async Task<IEnumerable<string>> Describe()
    {
        using var desk = new CycleDesk();
        desk.Files.Write(
            "correction/outages.csv",
            "outage,facility,kind,start,end,mw\nO2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,300\n"
        );
        desk.Files.Write("correction/rates.csv", "from,annual_rate_pct\n2016-01-01,2\n");
        desk.Files.Write("input/more-holidays.csv", "holiday,name\n3/4/2018,A date that gets a warning\n");
        desk.Files.Write("payments.csv", "payment,participant,date,amount\nP1,RETAIL,2016-12-12,100\n");
        desk.Files.Write("ours.csv", "month,participant,capacity_cost_refund\n2016-10,ALPHA,-105625\n");
        desk.Files.Write(
            "our-outages.csv",
            "outage,facility,kind,start,end,mw\nO2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,600\n"
        );
        desk.Files.Write("offers.csv", "participant,facility,mw,price\nALPHA,NEW_GT1,80,150000\nBETA,NEW_GT2,40,160000\n");
        desk.Files.Write("load.csv", "interval,load_mw,non_scheduled_mw\n2016-11-02 12:00,2400,50\n2016-11-02 12:30,2500,50\n");
        desk.Files.Write("pjm-offers.csv", "resource,net_acr,availability,offer_per_mw_day\nLOW,50000,0.9,255\n");
        SmallLoads.Write(desk.Files);
        SmallLoads.WritePeakHours(desk.Files);
        var (promises, failures) = (new List<string>(), new List<string>());
        foreach (var (index, line) in Tour.Index())
        {
            var (path, command) = CommandSurface.Of(line);
            var folder = line.EndsWith("--out", StringComparison.Ordinal) ? $"out-{index}" : null;
            var usesLedger =
                command.Options.Any(option => option.Name == "--ledger") && !line.Contains("--data", StringComparison.Ordinal);
            var outcome = await desk.Alone(
                $"{line}{(folder is null ? "" : $" @{folder}")}{(usesLedger ? " --ledger @ledger.db" : "")} --format json"
            );
            if (outcome.ExitCode is not (ExitCode.Done or ExitCode.Differences))
            {
                failures.Add($"{line}\n{outcome.Errors}");
                continue;
            }

            promises.AddRange(Fields("", outcome.Json).Select(field => $"{path} prints {field}"));
            promises.AddRange(folder is null ? [] : Files(desk.Files[folder]).Select(file => $"{path} writes {file}"));
        }

        Assert.True(failures.Count == 0, $"BROKEN: these commands no longer work.\n{string.Concat(failures)}");

        // A field that is null in one row has its type from another.
        var typed = promises
            .Where(promise => !promise.EndsWith(": null", StringComparison.Ordinal))
            .Select(promise => promise.Split(": ")[0])
            .ToHashSet();
        return promises.Where(promise =>
            !promise.EndsWith(": null", StringComparison.Ordinal) || !typed.Contains(promise.Split(": ")[0])
        );
    }

    private static IEnumerable<string> Fields(string path, JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject().SelectMany(field => Fields($"{path}.{field.Name}", field.Value)),

            // An explanation's parts have parts of the same shape.
            JsonValueKind.Array => json.EnumerateArray()
                .SelectMany(item => Fields(Regex.Replace(path + "[]", @"(\.\w+\[\])\1$", "$1"), item))
                .Append($"{path}: array"),
            JsonValueKind.True or JsonValueKind.False => [$"{path}: boolean"],
            var kind => [$"{path}: {kind.ToString().ToLowerInvariant()}"],
        };

    private static IEnumerable<string> Files(string folder)
    {
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(folder, file).Replace('\\', '/');
            var lines = name.EndsWith(".csv", StringComparison.Ordinal) ? File.ReadLines(file) : [];
            var columns = lines.FirstOrDefault()?.Split(',') ?? [];

            // In a file of items and amounts, the items are as good as columns.
            var items = columns is ["item", _] ? lines.Skip(1).Select(line => $"{name} item {line.Split(',')[0]}") : [];
            foreach (
                var promise in columns
                    .Select((column, i) => $"{name} column {i + 1:00} {column}")
                    .Concat(items)
                    .DefaultIfEmpty(name)
            )
            {
                yield return promise;
            }
        }
    }
}
