namespace Settlement.Wem.Amounts;

/// <summary>The four tables of a settled month. Their names, columns and order are a public contract.</summary>
internal static class ResultTables
{
    public static IReadOnlyList<string> LineNames { get; } = [.. Statement.Lines.Select(line => Keyword.Of(line))];

    public static Table[] Of(MonthResult result) =>
        [Statements([result]), FacilityAmounts([result]), Market(result.Totals), Intervals(result)];

    public static Table Statements(IEnumerable<MonthResult> results) =>
        new(
            "statements",
            ["month", "participant", .. LineNames, "settlement_amount"],
            results.SelectMany(result =>
                result.Statements.Select(row => (object?[])[result.Month, row.Participant, .. row.Amounts, row.SettlementAmount])
            )
        );

    public static Table FacilityAmounts(IEnumerable<MonthResult> results) =>
        new(
            "facility-amounts",
            ["month", "facility", "participant", "deficit_refund", "shortfall_refund", "rebate"],
            results.SelectMany(result =>
                result.Facilities.Select(row =>
                    new object?[]
                    {
                        result.Month,
                        row.Facility,
                        row.Participant,
                        row.DeficitRefund,
                        row.ShortfallRefund,
                        row.Rebate,
                    }
                )
            )
        );

    public static Table Market(MarketTotals totals) =>
        new(
            "market",
            ["item", "amount"],
            [
                ["monthly_price", totals.MonthlyPrice],
                ["targeted_cost", totals.TargetedCost],
                ["shared_cost", totals.SharedCost],
                ["capacity_cost_refunds", totals.CapacityCostRefunds],
                ["capacity_rebates", totals.CapacityRebates],
                ["load_following_cost", totals.LoadFollowingCost],
                ["security_drawn", totals.SecurityDrawn],
                ["unfunded_rebates", totals.UnfundedRebates],
                ["undistributed_refunds", totals.UndistributedRefunds],
                ["unrecovered_targeted_cost", totals.UnrecoveredTargetedCost],
                ["rounding", totals.Rounding],
                ["settlement_amounts", totals.SettlementAmounts],
            ]
        );

    public static Table Intervals(MonthResult result) => Intervals("intervals", result.Intervals);

    public static Table Intervals(string name, IEnumerable<IntervalResult> intervals) =>
        new(
            name,
            ["interval", "spare_mw", "dynamic_factor", "refunds"],
            intervals.Select(row =>
                new object?[]
                {
                    row.Interval,
                    new Fixed(row.Spare.Value, 3),
                    row.DynamicFactor is { } factor ? new Fixed(factor, 6) : null,
                    new Fixed(row.Refunds, 4),
                }
            )
        );
}
