namespace Settlement.Studies.Screens.Energy;

/// <summary>Section 3.1.2: a unit's costs at one day's fuel price.</summary>
internal sealed record CostCurve(CostFacts Facts, decimal FuelPrice, bool NeedsStart)
{
    /// <summary>Gives null if the unit has no costs for the day, or burns a fuel that has no price yet.</summary>
    public static CostCurve? Of(EnergyMarket market, ResourceRecord unit, int hour)
    {
        var date = market.Timeline.Date(market.Timeline.DayOf(hour));
        var facts = unit.CostsOn(date);
        var fuelPrice = facts is { A: 0, B: 0, C: 0 } ? 0 : market.FuelPrice(unit.Resource.Fuel, date);
        return facts is null || fuelPrice is null
            ? null
            : new CostCurve(facts, fuelPrice.Value, NeedsStart: !unit.RanOvernight(hour));
    }

    /// <summary>The running cost (FC), in dollars an hour.</summary>
    public decimal Running(decimal mw) =>
        ((Facts.A + (Facts.B * mw) + (Facts.C * mw * mw)) * Facts.Efficiency * FuelPrice) + (Facts.OperatingCost * mw);

    /// <summary>The marginal cost (MC), in dollars a MWh.</summary>
    public decimal Marginal(decimal mw) => ((Facts.B + (2 * Facts.C * mw)) * Facts.Efficiency * FuelPrice) + Facts.OperatingCost;

    /// <summary>The average incremental cost (AIC), in dollars a MWh.</summary>
    public decimal AverageIncremental(decimal mw) => Total(mw) / mw;

    /// <summary>An hour's cost, with a start spread over the minimum run. An idle unit costs nothing.</summary>
    public decimal Total(decimal mw)
    {
        if (mw == 0)
        {
            return 0;
        }

        var start = NeedsStart && Facts.StartupCost > 0 ? Facts.StartupCost / Facts.MinRunHours : 0;
        return Running(mw) + start;
    }
}
