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
}
