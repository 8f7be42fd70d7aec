using NodaTime;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Input;

namespace Settlement.Studies.Screens.Demo;

/// <summary>A market as the tables that it could be read from.</summary>
internal static class MarketTables
{
    public static List<Table> Of(EnergyMarket market)
    {
        var hours = Enumerable.Range(0, market.Timeline.HourCount);
        var starts = hours.Select(hour => Timeline.Text(market.Timeline.Start(hour))).ToArray();
        (Timeframe Timeframe, string Name)[] timeframes = [(Timeframe.Rt, "RT"), (Timeframe.Pd, "PD")];
        return
        [
            TableOf(
                ScreenDatasets.Offers,
                from hour in hours
                from record in market.Resources
                from block in Blocks(record, hour, starts[hour])
                select block
            ),
            TableOf(
                ScreenDatasets.Schedules,
                from hour in hours
                from timeframe in timeframes
                from record in market.Resources
                where record.Scheduled(timeframe.Timeframe, hour) > 0
                select Row(starts[hour], timeframe.Name, record.Id, record.Scheduled(timeframe.Timeframe, hour))
            ),
            TableOf(
                ScreenDatasets.Prices,
                from hour in hours
                from timeframe in timeframes
                let prices = market[timeframe.Timeframe, hour]
                from demand in (prices?.Demands ?? []).Index()
                select Row(starts[hour], timeframe.Name, demand.Index + 1, demand.Item, prices.Intervals[demand.Index])
            ),
            TableOf(
                ScreenDatasets.Resources,
                from unit in market.Resources.Select(record => record.Resource)
                select Row(
                    unit.Id,
                    unit.Participant,
                    unit.Kind,
                    unit.Plant,
                    unit.Intertie,
                    unit.Fuel,
                    unit.MinMw,
                    unit.MaxMw,
                    unit.FixedShare,
                    unit.FixedPrice,
                    unit.ExemptReason
                )
            ),
            TableOf(
                ScreenDatasets.Costs,
                from record in market.Resources
                from costs in record.Costs
                select Row(
                    record.Id,
                    TradingDay.Of(costs.From),
                    costs.A,
                    costs.B,
                    costs.C,
                    costs.Efficiency,
                    costs.OperatingCost,
                    costs.StartupCost,
                    costs.MinRunHours
                )
            ),
            TableOf(
                ScreenDatasets.FuelPrices,
                from fuel in market.FuelPrices
                from price in fuel.Value
                select Row(TradingDay.Of(price.Key), fuel.Key, price.Value)
            ),
            TableOf(
                ScreenDatasets.Outages,
                from record in market.Resources
                from outage in record.Outages
                select Row(record.Id, Time(outage.Start), Time(outage.End), outage.Type, outage.Mw)
            ),
            TableOf(
                ScreenDatasets.ExternalPrices,
                from hour in market.ExternalPrices
                from price in hour.Value
                select Row(starts[hour.Key], price.Market, price.Price)
            ),
            TableOf(
                ScreenDatasets.Explanations,
                from cause in market.Explanations
                select Row(cause.Participant, cause.Subject, Time(cause.Start), Time(cause.End), cause.Reason)
            ),
        ];

        string Time(Instant instant) => Timeline.Text(instant.WithOffset(market.Timeline.Start(0).Offset));
    }

    private static Table TableOf(Dataset dataset, IEnumerable<object?[]> rows) =>
        new(dataset.Name, [.. dataset.Columns.Select(column => column.Name)], rows);

    private static object?[] Row(params object?[] cells) => cells;

    private static List<object?[]> Blocks(ResourceRecord record, int hour, string start)
    {
        var offer = record.Offers[hour];
        var rows = new List<object?[]>(offer.Steps.Length);
        for (var i = 0; i < offer.Steps.Length; i++)
        {
            rows.Add(Row(start, record.Id, offer.From(i), offer.Steps[i].To, offer.Steps[i].Price));
        }

        return rows;
    }
}
