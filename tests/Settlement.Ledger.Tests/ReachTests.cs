using System.Collections.Concurrent;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Settlement.Files.Documents;
using Settlement.Files.Rulebooks;
using Settlement.Files.Writing;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Tests;

/// <summary>Only the periods that a change can reach are settled again, and no stale one is missed.</summary>
public class ReachTests
{
    private const int Steps = 16;

    [Theory]
    [InlineData("monthly", 1)]
    [InlineData("weekly", 2)]
    [InlineData("pjm", 3)]
    public async Task The_stale_periods_are_those_that_settling_everything_again_finds(string kind, int seed)
    {
        var random = new Random(seed);
        using var test = await TestLedger.Empty(Sqlite);
        using var server = new Served(test);
        var periods = await PublishWithTightCaps(test, server, kind, random);
        var (spared, stale) = (0, 0);

        for (var step = 0; step < Steps; step++)
        {
            await Change(test, server.Ledger, periods, random);
            var found = await Compare();
            if (found.Count > 0 && random.Next(3) == 0)
            {
                // This moves what the later periods carry, and leaves them as they were published.
                await test.Run("adjust", $"{found[0]}");
                await test.Run("publish", $"{found[0]}");
                await Compare();
            }
            else if (found.Count > 0 && (await test.Run("adjust-stale")).ExitCode == 0)
            {
                Assert.DoesNotContain(await Compare(), period => server.Ledger.VersionsOf(period).Count > 0);
            }
        }

        Assert.True(spared > 0 && stale > 0, $"{spared} were spared and {stale} were stale, so nothing was compared.");
        await test.Verified();

        // One process has kept its answers all along, and the other starts afresh.
        async Task<List<TradingPeriod>> Compare()
        {
            using var fresh = new Served(test);
            var found = new List<TradingPeriod>();
            foreach (var run in periods.Select(period => server.Ledger.FindRun(period, version: null).Run))
            {
                var (isStale, known) = (await server.SettlesOtherwise(run), fresh.OutOfDate.Known(run));
                Assert.Equal((run.Period, isStale), (run.Period, known ?? isStale));
                Assert.Equal((run.Period, isStale), (run.Period, await server.OutOfDate.Check(run, server.Sender)));
                found.AddRange(isStale ? [run.Period] : []);
                spared += known is null ? 0 : 1;
            }

            stale += found.Count;
            return found;
        }
    }

    [Theory]
    [On(Sqlite)]
    [On(PostgreSql)]
    [On(SqlServer)]
    public async Task A_change_settles_its_own_month_and_those_that_look_back_to_it(Provider provider)
    {
        const string outage = "O1,COAL,forced,2016-11-01 08:00,2016-11-02 08:00,";
        using var test = await SmallMarket.Published(provider, 6, outage + "100", windStatus: "");
        Assert.Empty(await Settled(test, new ListPeriods(MaySettle: true)));

        // The floor looks back 90 days: from 1 January that is 3 October, and from 1 February it is 3 November.
        await test.Import(TestLedger.Outages + outage + "50");
        Assert.Equal(["2016-11", "2016-12", "2017-01"], await Settled(test, new ListPeriods(MaySettle: true)));
        Assert.Equal(["2016-11", "2016-12", "2017-01"], await Settled(test, new AdjustStalePeriods(null, IsDryRun: true)));

        // COAL is nowhere near its cap, so what November now charges changes no later month.
        await test.Do("adjust-stale");
        Assert.Equal(["2016-12", "2017-01"], await Settled(test, new ListPeriods(MaySettle: true)));

        // Rebates look back 30 days, so February's window starts on 2 January.
        await test.Import(TestLedger.Metering + "GAS,2017-01-01 09:00,21", TestLedger.Costs + "2017-03,load_following,,10");
        Assert.Equal(["2016-12", "2017-01", "2017-03"], await Settled(test, new ListPeriods(MaySettle: true)));
    }

    [Fact]
    public async Task A_new_version_reaches_only_the_months_that_come_to_a_cap()
    {
        // A month of COAL's outage costs six months' payment, so October takes half its cap and March asks for the rest and more.
        const string outages =
            "O1,COAL,forced,2016-10-01 08:00,2016-11-01 08:00,100\nO2,COAL,forced,2017-03-01 08:00,2017-04-01 08:00,100\n"
            + "O3,COAL,forced,2017-02-01 08:00,2017-02-02 08:00,100";
        using var test = await SmallMarket.Published(Sqlite, 6, outages, windStatus: "");
        await test.Import(TestLedger.Outages + "O1,COAL,forced,2016-10-01 08:00,2016-10-21 08:00,100");
        Assert.DoesNotContain("2017-03", await Settled(test, new ListPeriods(MaySettle: true)));

        await test.Do("adjust", "2016-10");
        await test.Do("publish", "2016-10");

        Assert.Equal(["2016-11", "2016-12", "2017-01", "2017-03"], await Settled(test, new ListPeriods(MaySettle: true)));
        Assert.Contains("1 published month: 2017-03", $"{await test.Do("status")}");
    }

    [Fact]
    public async Task Verifying_months_that_were_run_together_works_each_out_once()
    {
        using var test = await SmallMarket.Published(Sqlite, 3);
        using var server = new Served(test);

        Assert.Null((await server.Sender.Send(new VerifyLedger())).Fault);

        Assert.Equal([0, 1, 2], server.Settlements.OrderBy(each => each.First).Select(each => each.Published.Count));
    }

    private static async Task<IEnumerable<string>> Settled(TestLedger test, object request)
    {
        using var server = new Served(test);
        await server.Sender.Send(request);
        return server.Settlements.Select(each => $"{each.First}");
    }

    /// <summary>
    /// Each cap that is charged opens so near its limit that about half run out. In the WEM the last two periods stay drafts.
    /// </summary>
    private static async Task<List<TradingPeriod>> PublishWithTightCaps(
        TestLedger test,
        Served server,
        string kind,
        Random random
    )
    {
        string[] demo = kind switch
        {
            "monthly" => ["demo", "--files-only", "--months", "7", "--facilities", "8", "--participants", "4"],
            "weekly" =>
            [
                "demo",
                "--files-only",
                "--rules",
                "wem-2023",
                "--weeks",
                "8",
                "--facilities",
                "8",
                "--participants",
                "4",
            ],
            _ => ["performance", "demo", "--resources", "8", "--intervals", "6", "--no-history"],
        };
        var folder = test.NewFolder();
        (await Tool.Run([.. demo, folder, "--seed", $"{random.Next(1000)}"])).Succeeded();
        var files = Directory
            .GetFiles(Path.Join(folder, "input"))
            .Where(file => !Path.GetFileName(file).StartsWith("nem12", StringComparison.Ordinal));
        await test.Do(["import", .. files, test.Csv(TestLedger.Rates + "2000-01-01,1")]);
        var market = server.Ledger.Market;
        var periods = market
            .PeriodsIn(server.Ledger.RowsAt(server.Ledger.Head(), MonthRange.All))
            .Take(kind == "weekly" ? 8 : 7)
            .ToList();
        string[] all = [$"{periods[0]}", "--to", $"{periods[^1]}"];

        await test.Do(["run", .. all]);
        var openings =
            from run in server.Ledger.Runs()
            from charge in server.Ledger.CapsOf(run.Id)
            where !charge.Asked.IsZero
            group charge by charge.Cap into own
            let room = Money.Round(own.Total(charge => charge.Asked).Dollars * random.Next(200) / 100)
            select market.Caps.OpeningRow(
                periods[0],
                own.First() with
                {
                    Before = (own.First().Limit - room).AtLeastZero,
                },
                new Origin(new Source(""))
            );
        await test.Do("import", Csv(test, FactFiles.TableOf(market.Caps.Openings, openings)));
        await test.Do(["run", .. all]);
        await test.Do("publish", $"{periods[0]}", "--to", $"{(market.IsOccasional ? periods[^1] : periods[^3])}");
        return periods;
    }

    /// <summary>Changes something of any dataset. An import that is refused changes nothing.</summary>
    private static async Task Change(TestLedger test, ILedger ledger, List<TradingPeriod> periods, Random random)
    {
        var (facts, month) = (ledger.RowsAt(ledger.Head(), MonthRange.All), Any(periods).Month);
        ledger.LoadReadings(facts, ledger.Head(), new MonthRange(month, month));
        var dataset = Any([
            .. facts
                .Rows.Select(row => row.Dataset)
                .Union(facts.Series.Datasets)
                .Union(facts.Metering.Select(each => each.Dataset)),
        ]);
        var table = dataset.IsMetered
            ? FactFiles.Readings(dataset, facts, DayRange.Of(month.FirstDay + random.Next(28)))
            : FactFiles.TableOf(dataset, facts);
        var rows = table.Rows.ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var (how, factor, days) = (random.Next(4), Any([0m, 0.5m, 0.9m, 3m]), random.Next(-40, 40));
        var changed = rows.Skip(random.Next(rows.Count))
            .Take(dataset.IsMetered || dataset.IsSeries ? 48 : 1)
            .Select(row => Array.ConvertAll(row, cell => how == 0 ? Moved(cell, days) : Scaled(cell, factor)));
        await test.Run([
            "import",
            Csv(test, table with { Rows = changed }),
            .. how == 1 && !dataset.IsMetered && dataset.IsFiledByMonth ? ["--withdraw"] : Array.Empty<string>(),
        ]);

        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
    }

    private static object Scaled(object cell, decimal factor) =>
        cell switch
        {
            Megawatts power => Megawatts.Of(power.Value * factor),
            Reading reading => Reading.OfMillionths((long)(reading.Millionths * factor)),
            decimal number => Math.Round(number * factor, 2),
            _ => cell,
        };

    private static object Moved(object cell, int days) =>
        cell switch
        {
            TradingDay day => day + days,
            TradingInterval interval => interval + (days * interval.Grid.PerDay),
            _ => cell,
        };

    private static string Csv(TestLedger test, Table table)
    {
        var path = test.Csv("");
        using var stream = File.Create(path);
        CsvWriter.Write(table, stream);
        return path;
    }

    /// <summary>The use cases as one process has them, with a note of each settlement.</summary>
    private sealed class Served : IPipelineBehavior<SettlePeriods, SettledPeriods>, IDisposable
    {
        private readonly ServiceProvider services;

        public Served(TestLedger test) =>
            services = new ServiceCollection()
                .AddUseCases(Tool.Markets)
                .AddSingleton<IPipelineBehavior<SettlePeriods, SettledPeriods>>(this)
                .AddSingleton<ILedger>(new DatabaseLedger(Database.At(test.Location), Tool.Markets, SystemClock.Instance))
                .AddSingleton<IRulebooks>(new RulebookFiles(Tool.Markets.All.SelectMany(market => market.Sections).Distinct()))
                .AddSingleton<IProgress<Work>>(new Progress<Work>())
                .AddSingleton<IClock>(SystemClock.Instance)
                .AddSingleton(new Actor("olive"))
                .AddSingleton(new Lazy<IOperatorDetails>(() => OperatorDetails.Unnamed))
                .BuildServiceProvider();

        public ConcurrentQueue<SettlePeriods> Settlements { get; } = [];

        public ILedger Ledger => services.GetRequiredService<ILedger>();

        public ISender Sender => services.GetRequiredService<ISender>();

        public OutOfDateRuns OutOfDate => services.GetRequiredService<OutOfDateRuns>();

        public async Task<bool> SettlesOtherwise(StoredRun run)
        {
            try
            {
                var today = await Sender.Send(services.GetRequiredService<LedgerPeriods>().Again(run, Ledger.Head()));
                return ResultDifference.Between(Ledger.ResultOf(run.Id), today.Results[0]).Any();
            }
            catch (RefusedException)
            {
                return true;
            }
        }

        public Task<SettledPeriods> Handle(
            SettlePeriods request,
            RequestHandlerDelegate<SettledPeriods> next,
            CancellationToken cancellationToken
        )
        {
            Settlements.Enqueue(request);
            return next(cancellationToken);
        }

        public void Dispose() => services.Dispose();
    }
}
