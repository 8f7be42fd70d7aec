using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Settlement.Ledger.Tests.Support;

/// <summary>A ledger of its own and a folder to work in, driven through the command line.</summary>
internal sealed class TestLedger(Provider provider) : IDisposable
{
    public const string Outages = "outage,facility,kind,start,end,mw\n";
    public const string Metering = "facility,interval,mwh\n";
    public const string Costs = "month,item,participant,amount\n";
    public const string Rates = "from,annual_rate_pct\n";

    /// <summary>Halves the worked example's outage of 11 October.</summary>
    public const string SmallerOutage = Outages + "O2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,300";

    private static readonly ConcurrentDictionary<string, Lazy<Task<byte[]>>> Stages = [];

    private int names;

    public TestDatabase Database { get; } = new(provider);

    public Scratch Files { get; } = new();

    public string Location => Database.Location;

    public static string WorkedExample => Path.Join(Places.WorkedExample, "input");

    public static string Fixture => Path.Join(Places.Root, "tests", "Settlement.Ledger.Tests", "Fixtures", "first-format.db");

    public static Task<TestLedger> Empty(Provider provider) =>
        Prepared(provider, _ => Task.FromResult(new TestLedger(provider)), ledger => ledger.Do("migrate"));

    /// <summary>Entry 1 is the import of the worked example.</summary>
    public static Task<TestLedger> Imported(Provider provider) =>
        Prepared(provider, Empty, ledger => ledger.Do("import", WorkedExample));

    /// <summary>
    /// The worked example, with its run as entry 2 and version 1 as entry 3: dated Tuesday 6 December 2016, and due on the 8th.
    /// </summary>
    public static Task<TestLedger> Published(Provider provider) => Prepared(provider, Imported, async ledger =>
        {
            await ledger.Do("run", "2016-10");
            await ledger.Do("publish", "2016-10", "--date", "2016-12-06");
        });

    /// <summary>
    /// As <see cref="Published"/>, then a corrected outage and reading (entry 4), their run (5) and version 2 (6).
    /// </summary>
    public static Task<TestLedger> Corrected(Provider provider) => Prepared(provider, Published, async ledger =>
        {
            await ledger.Import(SmallerOutage, Metering + "DSP,2016-10-18 17:00,30", Rates + "2016-01-01,2");
            await ledger.Do("adjust", "2016-10");
            await ledger.Do("publish", "2016-10", "--date", "2017-03-06");
        });

    public static TestLedger CopyOf(string file)
    {
        var ledger = new TestLedger(Sqlite);
        File.Copy(file, ledger.Location);
        return ledger;
    }

    public static TestLedger CopyOf(byte[] file)
    {
        var ledger = new TestLedger(Sqlite);
        File.WriteAllBytes(ledger.Location, file);
        return ledger;
    }

    public Task<Outcome> Run(params string[] arguments) => Tool.Run([.. arguments, "--ledger", Location]);

    /// <summary>Runs a command that must succeed, and gives its JSON.</summary>
    public async Task<JsonElement> Do(params string[] arguments) =>
        (await Run([.. arguments, "--format", "json"])).Succeeded().Json;

    public Task<JsonElement> Import(params string[] tables) => Do(["import", .. tables.Select(Csv)]);

    public Task<JsonElement> Withdraw(params string[] tables) => Do(["import", "--withdraw", .. tables.Select(Csv)]);

    public string Csv(string table) => Files.Write($"file{++names}.csv", table + "\n");

    public string NewFolder() => Files[$"folder{++names}"];

    /// <summary>Runs a command that takes <c>--out</c>, and gives the folder.</summary>
    public async Task<string> Written(params string[] arguments)
    {
        var folder = NewFolder();
        await Do([.. arguments, "--out", folder]);
        return folder;
    }

    /// <summary>Verifies the ledger, and gives the number of its entries.</summary>
    public async Task<int> Verified() => (await Do("verify")).GetProperty("entries").GetInt32();

    /// <summary>
    /// The worked example has been imported, run and published once each, and its four invoices are the only ones.
    /// </summary>
    public async Task AssertInvoicedOnce()
    {
        Assert.Equal(3, await Verified());
        var exported = await Written("export", "2016-10");
        Assert.Equal(
            ["INV-000001", "INV-000002", "INV-000003", "INV-000004"],
            Results.Read(exported, "2016-10", "invoices.csv").Select(invoice => invoice["invoice"])
        );
    }

    public void Dispose()
    {
        Database.Dispose();
        Files.Dispose();
    }

    /// <summary>On SQLite each stage is reached once, and every test that starts from it gets a copy of the file.</summary>
    private static async Task<TestLedger> Prepared(
        Provider provider,
        Func<Provider, Task<TestLedger>> start,
        Func<TestLedger, Task> steps,
        [CallerMemberName] string stage = ""
    )
    {
        if (provider != Sqlite)
        {
            return await Make();
        }

        var copy = new TestLedger(Sqlite);
        await File.WriteAllBytesAsync(copy.Location, await Stages.GetOrAdd(stage, _ => new(MakeFile)).Value);
        return copy;

        async Task<TestLedger> Make()
        {
            var ledger = await start(provider);
            await steps(ledger);
            return ledger;
        }

        async Task<byte[]> MakeFile()
        {
            using var ledger = await Make();
            return await File.ReadAllBytesAsync(ledger.Location);
        }
    }
}
