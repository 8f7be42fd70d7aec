namespace Settlement.Wem.Demo;

internal static class DemoCorrection
{
    /// <summary>The month's largest forced outage turns out to have been half the size.</summary>
    public static Row Of(Facts market, TradingMonth month)
    {
        var outage = market[WemDatasets.Outages]
            .Where(row => row["kind"] is OutageKind.Forced && month.Intervals.Contains(row.Intervals.Start))
            .OrderByDescending(row => row.Get<Megawatts>("mw"))
            .First();
        return outage.With("mw", Megawatts.Of(Math.Round(outage.Get<Megawatts>("mw").Value / 2, 3)));
    }

    /// <summary>So does the week's, which leaves more of the component's capacity.</summary>
    public static Row OfWeek(Facts market, TradingPeriod week)
    {
        var capacities = market[WeekDatasets.Components]
            .ToDictionary(row => row.Text("component"), row => row["max_capacity_mw"]);
        var outage = market[WeekDatasets.Outages]
            .Where(row => row["kind"] is OutageKind.Forced && week.Days.Contains(row.Intervals.Start.Day))
            .MaxBy(Lost)!;
        return outage.With("remaining_mw", outage.Get<Megawatts>("remaining_mw") + Megawatts.Of(Math.Round(Lost(outage) / 2, 3)));

        decimal Lost(Row row) => ((Megawatts)capacities[row.Text("component")]! - row.Get<Megawatts>("remaining_mw")).Value;
    }
}
