namespace Settlement.Benchmarks;

/// <summary>A correction to a published year.</summary>
internal static class Corrections
{
    /// <summary>The demo's correction is to an outage in October, which the next three months look back to.</summary>
    public static void OneOutage(Bench bench)
    {
        var (year, corrected, copy) = (Ledgers.Published(bench, 12), bench["corrected.db"], bench["copy.db"]);
        var correction = Path.Join(bench.Market(100, 12), "..", "correction");
        File.Copy(year, corrected, overwrite: true);
        bench.Tool("import", "import", correction, "--ledger", corrected).Run();

        // The day is given, so that status finds no later month waiting to be run.
        Bench.Race(
            "Correcting one outage in a published year",
            5,
            bench.Tool("one month's run", "run", "2017-01", "--ledger", copy).OnCopy(year, copy),
            bench.Tool("import, naming the months that it reaches", "import", correction, "--ledger", copy).OnCopy(year, copy),
            bench.Tool("status, then, naming those that are stale", "status", "--at", "2017-10-15", "--ledger", corrected),
            bench.Tool("status before the correction", "status", "--at", "2017-10-15", "--ledger", year)
        );
    }
}
