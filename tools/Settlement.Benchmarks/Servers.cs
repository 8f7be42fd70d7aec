namespace Settlement.Benchmarks;

/// <summary>Work with a ledger on the PostgreSQL server that <c>tools/benchmark</c> starts.</summary>
internal static class Servers
{
    /// <summary>Each step of a year, for ten and for a hundred times the WEM, and then the portal over the larger.</summary>
    public static void Year(Bench bench)
    {
        int[] sizes = [1_000, 10_000];
        var ledgers = sizes.ToDictionary(size => size, size => NewLedger(bench, $"year_{size}"));
        string[] year = [Settling.First, "--to", Settling.Last(12)];
        Step("Importing a year", size => ["import", bench.Market(size, 12)]);
        Step("Settling it", _ => ["run", .. year]);
        Step("Publishing it", _ => ["publish", .. year]);
        Step("Every invoice and workbook of its last month", _ => ["invoice", Settling.Last(12), "--out", bench["invoices"]]);
        Directory.Delete(bench["invoices"], recursive: true);
        Step("Verifying it", _ => ["verify"]);
        Portals.LatestMonth(bench, ledgers[sizes[^1]], bench.Market(sizes[^1], 12));

        void Step(string title, Func<int, string[]> command) =>
            Bench.Race(
                $"{title}, on PostgreSQL",
                1,
                [.. sizes.Select(size => bench.Tool($"{size:N0} facilities", [.. command(size), "--ledger", ledgers[size]]))]
            );
    }

    /// <returns>The URL of an empty ledger.</returns>
    public static string NewLedger(Bench bench, string database)
    {
        var server = Environment.GetEnvironmentVariable("SETTLEMENT_TEST_POSTGRES")
            ?? throw new InvalidOperationException("No PostgreSQL server has been started.");
        var ledger = new Uri(new Uri(server), database).AbsoluteUri;
        bench.Tool("migrate", "migrate", "--ledger", ledger).Run();
        return ledger;
    }
}
