namespace Settlement.Wem.Amounts;

/// <summary>The four tables of a settled month. Their names, columns and order are a public contract.</summary>
internal static class ResultTables
{
    /// <summary>The month that was stored as these tables.</summary>
    public static MonthResult Read(
        TradingMonth month,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    )
    {
        var market = tables["market"].ToDictionary(row => row["item"], row => row.Amount("amount"));
        var totals = new MarketTotals(
            market["monthly_price"],
            market["targeted_cost"],
            market["shared_cost"],
            market["capacity_cost_refunds"],
            market["capacity_rebates"],
            market["load_following_cost"],
            market["security_drawn"],
            market["unfunded_rebates"],
            market["undistributed_refunds"],
            market["unrecovered_targeted_cost"],
            market["settlement_amounts"]
        );
        return new MonthResult(
            month,
            tables["statements"].ConvertAll(WemMarket.Form.Read),
            ReadFacilities(tables),
            totals,
            ReadIntervals(month, tables),
            caps
        );
    }

    public static List<FacilityAmount> ReadFacilities(IReadOnlyDictionary<string, List<StoredRow>> tables) =>
        tables["facility-amounts"]
            .ConvertAll(row => new FacilityAmount(
                row["facility"],
                row["participant"],
                row.Amount("deficit_refund"),
                row.Amount("shortfall_refund"),
                row.Amount("rebate")
            ));

    public static List<IntervalResult> ReadIntervals(TradingPeriod period, IReadOnlyDictionary<string, List<StoredRow>> tables)
    {
        var start = period.Days.Intervals.Start;
        return
        [
            .. tables["intervals"]
                .Select(
                    (row, t) =>
                        new IntervalResult(
                            start + t,
                            Megawatts.Of(row.Number("spare_mw")),
                            row["dynamic_factor"].Length == 0 ? null : row.Number("dynamic_factor"),
                            row.Number("refunds")
                        )
                ),
        ];
    }

    public static Table Statements(IEnumerable<MonthResult> results) => WemMarket.Form.TableOf(PeriodKind.Month, results);

    public static Table FacilityAmounts(IEnumerable<MonthResult> results) => FacilityAmounts(PeriodKind.Month, results);

    public static Table FacilityAmounts(PeriodKind periods, IEnumerable<IPeriodResult> results) =>
        new(
            "facility-amounts",
            [Keyword.Of(periods), "facility", "participant", "deficit_refund", "shortfall_refund", "rebate"],
            from result in results
            from FacilityAmount row in result.Facilities
            select new object?[]
            {
                result.Period,
                row.Facility,
                row.Participant,
                row.DeficitRefund,
                row.ShortfallRefund,
                row.Rebate,
            }
        );

    public static Table Market(MarketTotals totals) =>
        Table.Of("market", totals.Items(), ("item", row => row.Item), ("amount", row => row.Amount));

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
