using System.Globalization;

namespace Settlement.Benchmarks;

/// <summary>Work straight from files.</summary>
internal static class Settling
{
    public const string First = "2016-10";

    public static string Last(int months) => (TradingMonth.Of(2016, 10) + (months - 1)).ToString();

    public static Contender Run(Bench bench, string name, string data, int months) =>
        bench.Tool(name, "run", First, "--to", Last(months), "--data", data, "--out", bench["out"]) with
        {
            Before = () => Delete(bench["out"]),
        };

    public static void Year(Bench bench)
    {
        var skim = new Contender("gzip | mawk", ["sh", "-c", "gzip -dc \"$0\"/*.gz | mawk -F, '{s[$5]+=$6}'", bench.Year]);
        var run = Run(bench, "settlement", bench.Year, 12);
        Bench.Race("A year, files to statements", 9, run, DuckDb(bench, bench.Year, 12), skim);
        Agree(bench);
    }

    public static void Large(Bench bench)
    {
        var data = bench.Market(facilities: 10_000, months: 1);
        Bench.Race(
            "One month of 10,000 facilities, with its look-back",
            3,
            Run(bench, "settlement", data, 1),
            DuckDb(bench, data, 1)
        );
        Agree(bench);
    }

    public static void Scaling(Bench bench) =>
        Bench.Race(
            "Ten times the facilities, and ten times the months",
            3,
            Run(bench, "100 facilities, 12 months", bench.Market(100, 12), 12),
            Run(bench, "1,000 facilities, 12 months", bench.Market(1000, 12), 12),
            Run(bench, "100 facilities, 120 months", bench.Market(100, 120), 120)
        );

    public static void Questions(Bench bench)
    {
        var reforms = Enumerable
            .Range(0, 19)
            .SelectMany(i =>
            {
                var path = bench[$"reform-{i}.yaml"];
                File.WriteAllText(
                    path,
                    $"extends: rc-2013-20\nrefund_factor:\n  - from: 2016-10-01\n    spare_at_minimum_mw: {1000 + (50 * i)}\n"
                );
                return new[] { "--against", path };
            });
        Bench.Race(
            "Twenty rulebooks over the year",
            3,
            Run(bench, "one run", bench.Year, 12),
            bench.Tool("compare", ["compare", First, "--to", Last(12), "--data", bench.Year, "--rules", "rc-2013-20", .. reforms])
        );

        var payer = File.ReadLines(bench["out/2017-02/facility-amounts.csv"])
            .Skip(1)
            .Select(line => line.Split(','))
            .MaxBy(row => decimal.Parse(row[3], CultureInfo.InvariantCulture))
            ?[2]
            ?? "";
        string[] month = ["2017-02", "--data", bench.Year];
        Bench.Race(
            "Questions about one month",
            3,
            bench.Tool("run", ["run", .. month]),
            bench.Tool(
                "explain, for the largest refund",
                ["explain", .. month, "--participant", payer, "--line", "capacity_cost_refund"]
            ),
            bench.Tool("invoice, for everyone", ["invoice", .. month, "--out", bench["invoices"]])
        );
    }

    public static void StartUp(Bench bench) =>
        Bench.Race(
            "Start-up",
            21,
            bench.Baseline("an empty .NET program"),
            bench.Tool("--help", "--help"),
            bench.Tool("price", "price", "--year", "2016/17", "--brcp", "223200", "--requirement", "3000", "--credits", "3210")
        );

    private static Contender DuckDb(Bench bench, string data, int months) =>
        bench.Baseline("DuckDB", data, First, Last(months), bench["baseline.csv"]);

    /// <summary>A race against a baseline that computes something else would mean nothing.</summary>
    private static void Agree(Bench bench)
    {
        var baseline = Amounts(bench["baseline.csv"]).ToDictionary();
        var largest = Directory
            .GetFiles(bench["out"], "statements.csv", SearchOption.AllDirectories)
            .SelectMany(Amounts)
            .Max(row => Math.Abs(row.Amount - baseline.GetValueOrDefault(row.Key)));
        Console.WriteLine(
            largest <= 1
                ? $"  The two agree within ${largest} on every statement."
                : throw new InvalidOperationException($"DuckDB differs by ${largest} on a statement.")
        );

        static IEnumerable<(string Key, decimal Amount)> Amounts(string path) =>
            File.ReadLines(path)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(row => ($"{row[0]} {row[1]}", decimal.Parse(row[^1], CultureInfo.InvariantCulture)));
    }

    public static void Delete(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
