using System.Globalization;
using Settlement.Wem.Weekly;
using Settlement.Wem.Weekly.Settling;
using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>
/// A weekly market as the lines of its CSV files, which the command line settles. A line may stop short of its header.
/// </summary>
internal sealed class WeekFiles : IDisposable
{
    private static readonly Dictionary<string, string> Headers = new()
    {
        ["cycles"] = "capacity_year,brcp,requirement_mw,credits_assigned_mw,price,transitional_price",
        ["participants"] = "participant,name",
        ["registrations"] =
            "facility,participant,class,from,to,status,price_basis,fixed_price,loss_factor,required_level_mw,reported_level_mw,"
            + "relevant_demand_mw,min_load_mw,hours_per_day,hours_per_year,available_from,available_to",
        ["components"] =
            "component,facility,technology,from,to,credits_mw,max_capacity_mw,capacity_at_41_mw,capacity_at_45_mw,min_charge_mwh",
        ["component-outages"] = "outage,component,kind,start,end,remaining_mw,submitted",
        ["metering"] = "facility,interval,mwh",
        ["temperatures"] = "facility,day,max_c",
        ["exemptions"] = "facility,reason,start,end",
        ["storage-windows"] = "from,first_interval",
        ["real-time"] = "facility,start,end,offered_mw,not_in_service_mw",
        ["charge-levels"] = "component,start,end,charge_mwh",
        ["stem"] = "participant,interval,net_contract_mwh,uncleared_offers_mwh,cleared_bids_mwh",
        ["dispatch"] = "facility,start,end,instructed_mw",
        ["shortfalls"] = "participant,kind,start,end,mw",
        ["ircr"] = "month,participant,ircr_mw",
        ["credit-allocations"] = "facility,to_participant,from,to,credits_mw",
        ["daily-costs"] = "day,item,participant,amount",
        ["opening-refunds"] = "before_week,scope,id,refunds",
        ["outage-counts"] = "component,day,count",
        ["spare"] = "interval,spare_mw",
        ["holidays"] = "holiday,name",
        ["interest-rates"] = "from,annual_rate_pct",
    };

    private readonly Dictionary<string, List<string>> lines = Headers.ToDictionary(each => each.Key, _ => new List<string>());

    public Scratch Scratch { get; } = new();

    public List<string> this[string dataset] => lines[dataset];

    /// <summary>A time at midnight is written as a date, which a file takes as either.</summary>
    public WeekFiles Add(string dataset, params object[] cells)
    {
        lines[dataset].Add(string.Join(',', cells.Select(Text)));
        return this;

        static string Text(object cell) =>
            cell switch
            {
                DateTime time when time == time.Date => Date(time),
                DateTime time => Minute(time),
                _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
            };
    }

    /// <returns>The folder.</returns>
    public string Write()
    {
        foreach (var (dataset, rows) in lines.Where(each => each.Value.Count > 0))
        {
            var commas = Headers[dataset].Count(each => each == ',');
            var whole = rows.Select(row => row + new string(',', commas - row.Count(each => each == ',')));
            Scratch.Write($"input/{dataset}.csv", string.Join('\n', whole.Prepend(Headers[dataset])) + "\n");
        }

        return Scratch["input"];
    }

    public Task<Outcome> Run(string first = "2023-10-01", string last = null) =>
        Tool.Run("run", first, "--to", last ?? first, "--data", Write(), "--out", Scratch["out"]);

    /// <summary>Everything that went into the first week.</summary>
    public async Task<WeekWorkings> Workings()
    {
        using var session = Engine.Open();
        var input = await session.Send(new LoadFiles(WeeklyWem.Instance, Write(), new ReadOptions()));
        var week = TradingPeriod.WeekFrom(WeekTime.FirstDay);
        return (WeekWorkings)(await session.Send(new SettlePeriods(input, Engine.Load(WeeklyWem.Default), week, week))).Last;
    }

    public void Dispose() => Scratch.Dispose();
}
