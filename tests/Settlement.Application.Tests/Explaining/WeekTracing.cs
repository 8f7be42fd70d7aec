using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Wem;
using Settlement.Wem.Weekly;
using Settlement.Wem.Weekly.Settling;

namespace Settlement.Application.Tests.Explaining;

internal static class WeekTracing
{
    public static string Input(string name) =>
        Path.Join(Directory.Exists(Places.Case(name)) ? Places.Case(name) : Path.Join(Places.Shared, "cases", name), "input");

    public static async Task<WeekWorkings> Settle(string folder, string week)
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        var input = await session.Send(new LoadFiles(WeeklyWem.Instance, folder, new ReadOptions()));
        var period = TradingPeriod.Parse(week);
        return (WeekWorkings)
            (await session.Send(new SettlePeriods(input, session.Rulebooks.Load(WeeklyWem.Default), period, period))).Last;
    }

    /// <param name="keys">Such as "line=capacity_rebate".</param>
    public static Explanation Explain(this WeekWorkings week, string participant, params string[] keys) =>
        week.Explain(Parse(participant, keys.Select(key => key.Split('=')).ToDictionary(key => key[0], key => key[1])));

    public static Address Parse(string participant, Dictionary<string, string> keys) =>
        Address.Parse(WeeklyWem.Form, WemTime.Grid, participant, keys.GetValueOrDefault);
}
