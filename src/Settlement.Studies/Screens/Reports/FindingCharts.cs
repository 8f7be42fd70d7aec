using Settlement.Files.Charts;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Reports;

internal static class FindingCharts
{
    // A unit's MW would be invisible on the whole stack, so only a few times that much is drawn on each side of demand.
    private const int WidthsEachSide = 4;

    /// <summary>
    /// Draws the offer stack as it was and, if the finding got that far, as it was cleared again. There is no chart without
    /// offers and demand.
    /// </summary>
    public static LineChart? Stacks(Finding finding, Screening screening)
    {
        var (market, timeframe) = (screening.Market, finding.Class == SupplyClass.Import ? Timeframe.Pd : Timeframe.Rt);
        var dearest = finding.Hours.Hours.MaxBy(hour => market[timeframe, hour]?.Price);
        var simulation = finding.Simulation
            ?? new Simulation(market, dearest, screening.RulesOn(market.Timeline.DayOf(dearest)).Clearing.OfferCap);
        if (!market.HasOffers(simulation.Hour) || simulation[timeframe] is not { } reclearing)
        {
            return null;
        }

        var margin =
            WidthsEachSide
            * Math.Max(
                1,
                finding.Owner.Supply.Where(record => finding.Resources.Contains(record.Id)).Sum(record => record.Resource.MaxMw)
            );
        var (from, to) = (
            Math.Max(0, Math.Min(reclearing.DemandBefore, reclearing.DemandAfter) - margin),
            Math.Max(0, Math.Max(reclearing.DemandBefore, reclearing.DemandAfter)) + margin
        );
        var (before, after) = simulation.Stacks(timeframe);
        List<Series> series = before.Blocks.SequenceEqual(after.Blocks)
            ? [Steps("Offers", before, from, to)]
            : [Steps("As offered", before, from, to), Steps("At reference prices", after, from, to)];
        var top = series.SelectMany(steps => steps.Values).Append((double)reclearing.Before.Price).Max();
        series.Add(Upright("Demand", reclearing.DemandBefore, top));
        if (reclearing.DemandAfter != reclearing.DemandBefore)
        {
            series.Add(Upright("Demand left when cleared again", reclearing.DemandAfter, top));
        }

        return new LineChart(
            $"{(timeframe == Timeframe.Pd ? "Pre-dispatch" : "Real-time")} offers near demand from "
                + $"{market.Timeline.Start(simulation.Hour).Hour:00}:00, $/MWh against MW",
            series
        );
    }

    public static LineChart Schedule(WaterSchedule schedule) =>
        new(
            $"{schedule.Plant.Id}, MW by hour of the day",
            [Hourly("As scheduled", schedule.Actual), Hourly("Revised", schedule.Revised)]
        );

    private static Series Hourly(string name, IEnumerable<decimal> mw) =>
        new(name, [.. mw.Select(value => (double)value)]) { IsStep = true };

    private static Series Upright(string name, decimal mw, double top) =>
        new(name, [0, top]) { Positions = [(double)mw, (double)mw] };

    private static Series Steps(string name, MeritOrder stack, decimal from, decimal to)
    {
        var (prices, edges, below) = (new List<double>(), new List<double> { (double)from }, 0m);
        foreach (var block in stack.Blocks.TakeWhile(_ => below < to))
        {
            below += block.Mw;
            if (below > from)
            {
                prices.Add((double)block.Price);
                edges.Add((double)Math.Min(below, to));
            }
        }

        return new Series(name, [.. prices]) { Positions = [.. edges], IsStep = true };
    }
}
