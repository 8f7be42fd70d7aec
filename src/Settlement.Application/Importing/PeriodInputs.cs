namespace Settlement.Application.Importing;

/// <summary>
/// Tells which changes of input can affect one period, from the windows that its datasets declare. It leaves out what arrives
/// through earlier periods' charges.
/// </summary>
internal sealed class PeriodInputs(IMarket market, TradingPeriod period, Rulebook rulebook, Facts facts)
{
    private readonly Dictionary<Dataset, List<InputWindow>> windows = market.Datasets.ToDictionary(
        dataset => dataset,
        dataset => market.WindowsOf(dataset, period, rulebook, facts).ToList()
    );

    /// <summary>The changes that affect a period, between two settlements of it that were read to the same depth.</summary>
    public static IEnumerable<(FactChange Change, Route Route)> Changes(SettlePeriods then, SettlePeriods today)
    {
        var inputs = new PeriodInputs(today.Input.Market, today.First, today.Rulebook, today.Input.Facts);
        return from change in FactChange.Between(then.Input.Facts, today.Input.Facts)
            let route = inputs.RouteOf(change)
            where route is not null
            select (change, route.Value);
    }

    public bool LooksBackTo(TradingPeriod earlier) =>
        windows.Values.Any(own => own.Exists(window => window.Route == Route.LookBack && window.Days.Overlaps(earlier.Days)));

    /// <summary>The nearest way in which a change gets into the period, or null if it does not.</summary>
    public Route? RouteOf(FactChange change) =>
        windows.GetValueOrDefault(change.Dataset)?.Where(change.IsIn).Min(window => (Route?)window.Route);
}
