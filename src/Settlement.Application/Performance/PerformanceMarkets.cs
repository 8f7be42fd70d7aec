using Settlement.Application.Datasets;
using Settlement.Domain.Market;
using Settlement.Domain.Performance;
using Settlement.Domain.Time;
using static Settlement.Application.Datasets.PerformanceDatasets;

namespace Settlement.Application.Performance;

internal static class PerformanceMarkets
{
    public static PerformanceMarket Build(Facts facts) => new(
        [.. facts[Zones].Select(row => new ZoneCost(row.Text("zone"), row["delivery_year"] as DeliveryYear?, row.Get<decimal>("net_cone_per_mw_day"), row.Origin))],
        [.. facts[Resources].Select(ResourceOf).OrderBy(resource => resource.Code, StringComparer.Ordinal)],
        [.. facts[Emergencies].Select(EmergencyOf)],
        [.. facts[Auctions].Select(row => new Auction(row.Get<DeliveryYear>("delivery_year"), row.Get<decimal>("prior_intervals"), row.Origin))],
        [.. facts[OpeningCharges].Select(row => new OpeningCharge(row.Get<TradingMonth>("before_month"), row.Text("resource"), Money.Cents(row.Get<decimal>("charges")), row.Origin))],
        facts.Series[PerformanceDatasets.Performance],
        facts.Series.Of(Imports),
        facts.Series.Of(SystemTotals));

    public static Emergency EmergencyOf(Row row) => new(row.Text("area"), new PerformanceRange(row.Get<PerformanceInterval>("start"), row.Get<PerformanceInterval>("end")), row.Origin);

    private static Resource ResourceOf(Row row) =>
        new(row.Text("resource"), row.Get<DeliveryYear>("delivery_year"), row.Text("zone"), row.Get<ResourceType>("type"), row.Get<Megawatts>("committed_mw"), row.Origin);
}
