using System.Globalization;

namespace Settlement.Benchmarks;

/// <summary>A year of the weekly market, with 80 facilities.</summary>
internal static class Weeks
{
    private const int Count = 52;

    public static void FromScada(Bench bench)
    {
        var scada = bench["weeks-scada"];
        if (!Directory.Exists(scada))
        {
            WeeklyFiles.WithScada(Market(bench), scada);
        }

        var halfHours = Run("settlement, from the same in half hours", Market(bench), "weeks-out-half-hours");
        Bench.Race(
            "52 weeks from five-minute SCADA",
            3,
            bench.Baseline("DuckDB, only summing it to half hours", "scada", scada, bench["scada-sums.csv"]),
            Run("settlement", scada, "weeks-out"),
            halfHours
        );

        var (fromScada, fromHalfHours) = (Statements("weeks-out"), Statements("weeks-out-half-hours"));
        var (summed, expected) = (File.ReadLines(bench["scada-sums.csv"]).Last(), WeeklyFiles.Totals(Market(bench)));
        Console.WriteLine(
            fromScada.Count == Count && fromScada.SequenceEqual(fromHalfHours) && summed == expected
                ? "  The statements are those of the half hours, and DuckDB's sums come to the same count and energy."
                : throw new InvalidOperationException($"The statements differ, or DuckDB gives {summed} and not {expected}.")
        );

        Contender Run(string name, string data, string output) =>
            bench.Tool(name, "run", Name(1), "--to", Name(Count), "--data", data, "--out", bench[output]) with
            {
                Before = () => Settling.Delete(bench[output]),
            };

        List<string> Statements(string output) =>
            [
                .. Directory
                    .GetFiles(bench[output], "statements.csv", SearchOption.AllDirectories)
                    .Where(file => Path.GetDirectoryName(file) != bench[output])
                    .Order(StringComparer.Ordinal)
                    .Select(File.ReadAllText),
            ];
    }

    /// <summary>Each ledger holds only what had arrived by its week, with every earlier week published.</summary>
    public static void InLedger(Bench bench)
    {
        int[] weeks = [2, Count];
        foreach (var week in weeks)
        {
            string[] earlier = [Name(1), "--to", Name(week - 1), "--ledger", Ledger(week)];
            WeeklyFiles.Split(Market(bench), Sunday(week), bench[$"before-week-{week}"], bench[$"week-{week}"]);
            File.Delete(Ledger(week));
            bench.Tool("import", "import", bench[$"before-week-{week}"], "--ledger", Ledger(week)).Run();
            bench.Tool("run", ["run", .. earlier]).Run();
            bench.Tool("publish", ["publish", .. earlier]).Run();
        }

        Step("Importing a week", week => ["import", bench[$"week-{week}"]]);
        Step("Running it", week => ["run", Name(week)]);
        Step("Publishing it", week => ["publish", Name(week)]);
        Step("Writing its invoices", week => ["invoice", Name(week), "--out", bench["week-invoices"]]);
        Bench.Race(
            "Verifying every week so far",
            1,
            [.. weeks.Select(week => bench.Tool($"{week} weeks", "verify", "--ledger", Ledger(week)))]
        );

        string Ledger(int week) => bench[$"week-{week}.db"];

        // Each round works on a copy, and the last copy is what the next step starts from.
        void Step(string title, Func<int, string[]> command)
        {
            Bench.Race(
                title,
                3,
                [
                    .. weeks.Select(week =>
                        bench
                            .Tool($"week {week}", [.. command(week), "--ledger", $"{Ledger(week)}.copy"])
                            .OnCopy(Ledger(week), $"{Ledger(week)}.copy")
                    ),
                ]
            );
            Array.ForEach(weeks, week => File.Move($"{Ledger(week)}.copy", Ledger(week), overwrite: true));
        }
    }

    private static string Market(Bench bench) =>
        Path.Join(
            bench.Folder(
                "weeks",
                "demo",
                "--files-only",
                "--rules",
                "wem-2023",
                "--facilities",
                "80",
                "--participants",
                "24",
                "--weeks",
                $"{Count}"
            ),
            "input"
        );

    private static DateTime Sunday(int week) => new DateTime(2023, 10, 1).AddDays(7 * (week - 1));

    private static string Name(int week) => Sunday(week).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
