using BenchmarkDotNet.Attributes;
using Settlement.Files;
using Settlement.Files.Rulebooks;
using Settlement.Files.Writing;
using Settlement.Wem;
using Settlement.Wem.Demo;
using Settlement.Wem.Input;
using Settlement.Wem.Market;
using Settlement.Wem.Pricing;
using Settlement.Wem.Rebates;
using Settlement.Wem.Refunds;

namespace Settlement.Benchmarks;

/// <summary>
/// The three costly steps of settling one month of 100 facilities, once warm. BenchmarkDotNet needs it public and unsealed.
/// </summary>
[MemoryDiagnoser]
public class EngineParts
{
    private readonly Progress<Work> progress = new();
    private readonly GenerateMarket size = new(Months: 1);
    private readonly string folder = Path.Join(Path.GetTempPath(), Path.GetRandomFileName());
    private readonly Facts facts;
    private readonly CapacityMarket market;
    private readonly MonthRules rules;
    private readonly CapacityPrice price;
    private readonly AnnualCaps caps;
    private readonly MonthRefunds refunds;

    public EngineParts()
    {
        facts = new GenerateMarketHandler(progress).Handle(size, CancellationToken.None).Result;
        market = MarketBuilder.Build(facts);
        rules = MonthRules.At(new RulebookFiles(MonthRules.Sections).Load(WemMarket.Default), size.First);
        price = new CapacityPrice(market.Cycles[0], rules.Price);
        caps = new AnnualCaps(market, price);
        refunds = (MonthRefunds)IntervalPass();
    }

    [GlobalSetup]
    public void WriteFiles()
    {
        using var output = new OutputFolder(folder);
        FactFiles.Write(facts, output);
        output.Commit();
    }

    [GlobalCleanup]
    public void DeleteFiles() => Directory.Delete(folder, recursive: true);

    /// <summary>The month and the one before it, compressed.</summary>
    [Benchmark]
    public object ReadFiles() =>
        new InputFiles(new KnownMarkets(WemMarket.Instance), progress).Read([folder], WemDatasets.All, new ReadOptions());

    [Benchmark]
    public object IntervalPass() =>
        new MonthRefunds(
            new MarketMonth(market, size.First),
            rules,
            price,
            caps,
            WemMarket.Instance.Caps.Opening(facts, size.First)
        );

    [Benchmark]
    public object Rebates() => new MonthRebates(refunds.Gross.Rates.Month, rules, refunds);
}
