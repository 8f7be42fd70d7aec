using static Settlement.Pjm.Input.PjmDatasets;

namespace Settlement.Pjm.Input;

internal static class PjmFactsBuilder
{
    public static PjmFacts Build(Facts facts) =>
        new(
            [
                .. facts[Zones]
                    .Select(row => new ZoneCost(
                        row.Text("zone"),
                        row["delivery_year"] as DeliveryYear?,
                        row.Get<decimal>("net_cone_per_mw_day"),
                        row.Origin
                    )),
            ],
            [.. facts[Resources].Select(ResourceOf).OrderBy(resource => resource.Code, StringComparer.Ordinal)],
            [.. facts[Emergencies].Select(EmergencyOf)],
            [
                .. facts[Auctions]
                    .Select(row => new AuctionHistory(
                        row.Get<DeliveryYear>("delivery_year"),
                        row.Get<decimal>("prior_intervals"),
                        row.Origin
                    )),
            ],
            facts.Series[PjmDatasets.Performance],
            facts.Series.Of(Imports),
            facts.Series.Of(SystemTotals)
        );

    public static Emergency EmergencyOf(Row row) =>
        new(row.Text("area"), new IntervalRange(row.Get<TradingInterval>("start"), row.Get<TradingInterval>("end")), row.Origin);

    private static Resource ResourceOf(Row row) =>
        new(
            row.Text("resource"),
            row.Get<DeliveryYear>("delivery_year"),
            row.Text("zone"),
            row.Get<ResourceType>("type"),
            row.Get<Megawatts>("committed_mw"),
            row.Origin
        );
}
