using MediatR;

namespace Settlement.Wem.Forecasting;

/// <summary>What a question about the coming intervals reads: a load forecast, and the market as it is known today.</summary>
internal sealed class ForecastInput(
    ISender sender,
    IInputFiles files,
    IRulebooks rulebooks,
    Lazy<ILedger> ledger,
    Lazy<LedgerPeriods> periods
)
{
    private const int MostDays = 366;

    private static readonly Dataset Loads = new(
        "forecast",
        "The load expected in each half hour.",
        new Column("interval", ColumnKind.Interval, "The start of the half hour in market time.")
        {
            Grid = WemTime.Grid,
        }.Identity,
        new Column("load_mw", ColumnKind.Power, "The average load."),
        new Column("non_scheduled_mw", ColumnKind.Power, "The average output of non-scheduled generators.")
    );

    /// <returns>The loads in order of time, and the file that they came from.</returns>
    public (List<LoadForecast> Loads, OwnFile File) Read(string path, ReadOptions options)
    {
        var file = OwnFile.Read(files, path, Loads, options);
        file.Problems.RefuseOnError();
        var loads = file
            .Rows.Select(row => new LoadForecast(
                row.Get<TradingInterval>("interval"),
                row.Get<Megawatts>("load_mw"),
                row.Get<Megawatts>("non_scheduled_mw")
            ))
            .ToList();
        var (first, last) = (loads[0].Interval, loads[^1].Interval);
        if (last.Day - first.Day >= MostDays)
        {
            throw new RefusedException(
                $"the forecast runs from {first} to {last} here, which is beyond the limit of {MostDays} days.",
                file.Rows[^1].Origin
            );
        }

        return (loads, file);
    }

    /// <summary>
    /// What would settle the months that some intervals touch. A stored run is passed over, since later outages count too.
    /// </summary>
    public async Task<SettlePeriods> Open(PeriodSource source, IntervalRange span)
    {
        var (rulebook, (first, last)) = (source.Rulebook ?? rulebooks.Load(WemMarket.Default), MonthRange.Of(span.Days));
        if (source.Data is null)
        {
            ledger.Value.Require(WemMarket.Instance);
        }

        var settlement = source.Data is null
            ? periods.Value.Today(rulebook, first, last)
            : new SettlePeriods(
                await sender.Send(new LoadFiles(WemMarket.Instance, source.Data, source.ReadOptions)),
                rulebook,
                first,
                last
            );
        settlement.Input.Problems.RefuseOnError();
        return settlement;
    }
}
