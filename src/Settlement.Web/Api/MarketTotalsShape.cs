namespace Settlement.Web.Api;

/// <summary>The items of <c>market.csv</c>.</summary>
internal sealed record MarketTotalsShape(
    [property: OnlyFor(PeriodKind.Month)] Money MonthlyPrice,
    Money TargetedCost,
    Money SharedCost,
    Money CapacityCostRefunds,
    Money CapacityRebates,
    [property: OnlyFor(PeriodKind.Month)] Money LoadFollowingCost,
    Money SecurityDrawn,
    [property: OnlyFor(PeriodKind.Month)] Money UnfundedRebates,
    Money UndistributedRefunds,
    Money UnrecoveredTargetedCost,
    Money SettlementAmounts
)
{
    public Money Rounding { get; private init; }

    public static MarketTotalsShape Of(IPeriodResult result)
    {
        var items = result.Totals.ToDictionary();
        return new MarketTotalsShape(
            items.GetValueOrDefault("monthly_price"),
            items["targeted_cost"],
            items["shared_cost"],
            items["capacity_cost_refunds"],
            items["capacity_rebates"],
            items.GetValueOrDefault("load_following_cost"),
            items["security_drawn"],
            items.GetValueOrDefault("unfunded_rebates"),
            items["undistributed_refunds"],
            items["unrecovered_targeted_cost"],
            items["settlement_amounts"]
        )
        {
            Rounding = items["rounding"],
        };
    }
}
