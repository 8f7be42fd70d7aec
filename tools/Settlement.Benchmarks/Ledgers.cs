namespace Settlement.Benchmarks;

/// <summary>Work with an SQLite ledger.</summary>
internal static class Ledgers
{
    public static void Year(Bench bench)
    {
        var ledger = bench["year.db"];
        Bench.Race(
            "The year in a ledger",
            7,
            new Contender("gzip -dc of its files", ["sh", "-c", "gzip -dc \"$0\"/*.gz >/dev/null", bench.Year]),
            bench.Tool("import into a new ledger", "import", bench.Year, "--ledger", ledger) with
            {
                Before = () => File.Delete(ledger),
            },
            bench.Tool("September, after eleven months worked out", "run", Settling.Last(12), "--ledger", ledger),
            bench.Tool("October", "run", Settling.First, "--ledger", ledger),
            bench.Tool("runs", "runs", "--ledger", ledger)
        );
        var (stored, compressed) = (
            new FileInfo(ledger).Length,
            new DirectoryInfo(bench.Year).GetFiles("*.gz").Sum(file => file.Length)
        );
        Console.WriteLine(
            $"  The ledger is {stored / 1e6:F1} MB, {(double)stored / compressed:F2} times the compressed metering files."
        );
    }

    public static void Decade(Bench bench)
    {
        var (year, decade) = (Published(bench, 12), Published(bench, 120));
        Bench.Race("Running the last month", 5, RunLast("one year in the ledger", year, 12), RunLast("ten years", decade, 120));
        Bench.Race(
            "Importing a month's metering",
            5,
            Import("one year in the ledger", year, 12),
            Import("ten years", decade, 120)
        );
        Bench.Race(
            "Verifying",
            3,
            OnCopy(
                year,
                bench.Tool(
                    "one year's run, from the ledger",
                    "run",
                    Settling.First,
                    "--to",
                    Settling.Last(12),
                    "--ledger",
                    bench["copy.db"]
                )
            ),
            Settling.Run(bench, "one year's run --data", bench.Market(100, 12), 12),
            bench.Tool("verify of ten published years", "verify", "--ledger", decade)
        );

        Contender RunLast(string name, string ledger, int months) =>
            OnCopy(ledger, bench.Tool(name, "run", Settling.Last(months), "--ledger", bench["copy.db"]));

        // Withdrawn first, so that the import has a whole month of readings to store.
        Contender Import(string name, string ledger, int months)
        {
            var (file, without) = (
                Path.Join(bench.Market(100, months), $"metering-{Settling.Last(months)}.csv.gz"),
                $"{ledger}.without"
            );
            File.Copy(ledger, without, overwrite: true);
            bench.Tool("withdraw", "import", file, "--withdraw", "--ledger", without).Run();
            return OnCopy(without, bench.Tool(name, "import", file, "--ledger", bench["copy.db"]));
        }

        Contender OnCopy(string ledger, Contender contender) => contender.OnCopy(ledger, bench["copy.db"]);
    }

    public static string Published(Bench bench, int months)
    {
        var ledger = bench[$"published-{months}.db"];
        string[] all = [Settling.First, "--to", Settling.Last(months), "--ledger", ledger];
        File.Delete(ledger);
        bench.Tool("import", "import", bench.Market(100, months), "--ledger", ledger).Run();
        bench.Tool("run", ["run", .. all]).Run();
        bench.Tool("publish", ["publish", .. all]).Run();
        return ledger;
    }
}
