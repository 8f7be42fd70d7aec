using static Settlement.Pjm.Input.PjmDatasets;

namespace Settlement.Pjm.Input;

internal static class PjmFactsBuilder
{
    public static PjmFacts Build(Facts facts)
    {
        var zones = ZonesOf(facts);
        var (tree, owners) = (
            new ZoneTree(zones),
            CommonDatasets.Names(facts).Keys.ToDictionary(code => code, StringComparer.OrdinalIgnoreCase)
        );
        var resources = facts[Resources]
            .Select(row => ResourceOf(row, tree, owners))
            .Where(resource => resource.Participant == (facts.Own ?? resource.Participant));
        return new(
            zones,
            [.. resources.OrderBy(resource => resource.Code, StringComparer.Ordinal)],
            [.. facts[Emergencies].Select(row => new Emergency(row.Text("area"), row.Intervals, row.Origin))],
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
        )
        {
            Own = facts.Own,
            Published = facts[BalancingRatios].Select(RatioOf).ToLookup(row => row.Interval),
        };
    }

    public static List<ZoneCost> ZonesOf(Facts facts) =>
        [
            .. facts[Zones]
                .Select(row => new ZoneCost(
                    row.Text("zone"),
                    row["delivery_year"] as DeliveryYear?,
                    row.Get<decimal>("net_cone_per_mw_day"),
                    row.Origin
                )
                {
                    Parent = row["parent"] as string,
                    ClearingPrice = row["clearing_price_per_mw_day"] as decimal?,
                }),
        ];

    private static PublishedRatio RatioOf(Row row) =>
        new(
            row.Text("area"),
            row.Get<TradingInterval>("interval"),
            row.Get<decimal>("balancing_ratio"),
            row["bonus_rate"] as decimal?,
            row.Origin
        );

    private static Resource ResourceOf(Row row, ZoneTree tree, Dictionary<string, string> owners) =>
        new(
            row.Text("resource"),
            row.Get<DeliveryYear>("delivery_year"),
            row.Text("zone"),
            row.Get<ResourceType>("type"),
            row.Get<Megawatts>("committed_mw"),
            row.Origin
        )
        {
            Participant = owners[row.Owner!],
            Areas = tree.AreasOf(row.Text("zone"), row.Get<DeliveryYear>("delivery_year")),
        };
}
