namespace Settlement.Benchmarks;

/// <summary>Capacity Performance and the two studies, each at its stated size and at a smaller one.</summary>
internal static class OtherMarkets
{
    public static void Performance(Bench bench)
    {
        Bench.Race("Settling an emergency of 300 intervals", 3, Settle(500), Settle(5000));

        Contender Settle(int resources)
        {
            var data = bench.Folder(
                $"emergency-{resources}",
                "performance",
                "demo",
                "--resources",
                $"{resources}",
                "--intervals",
                "300",
                "--no-history"
            );
            return bench.Tool(
                $"{resources:N0} resources",
                "performance",
                "settle",
                "2022-01",
                "--to",
                "2022-02",
                "--data",
                Path.Join(data, "input"),
                "--out",
                bench["charges"]
            );
        }
    }

    public static void Study(Bench bench) =>
        Bench.Race(
            "Every published case of the demand-curve study",
            3,
            bench.Tool("100 paths", "study", "reproduce", "--paths", "100"),
            bench.Tool("1,000 paths", "study", "reproduce", "--paths", "1000")
        );

    public static void Screens(Bench bench)
    {
        Bench.Race("Screening a year of hourly offers", 1, Screen(40), Screen(200));

        Contender Screen(int resources) =>
            bench.Tool(
                $"{resources} resources",
                "screen",
                "run",
                bench.Folder($"offers-{resources}", "screen", "demo", "--resources", $"{resources}", "--days", "365"),
                "--out",
                bench["findings"]
            );
    }
}
