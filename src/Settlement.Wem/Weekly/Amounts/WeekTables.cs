using NodaTime.Text;

namespace Settlement.Wem.Weekly.Amounts;

/// <summary>The tables of a settled week. Their names, columns and order are a public contract.</summary>
internal static class WeekTables
{
    /// <summary>The week that was stored as these tables.</summary>
    public static WeekResult Read(
        TradingPeriod week,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    )
    {
        var market = tables["market"].ToDictionary(row => row["item"], row => row.Amount("amount"));
        var totals = new WeekTotals(
            market["targeted_cost"],
            market["shared_cost"],
            market["capacity_cost_refunds"],
            market["capacity_rebates"],
            market["security_drawn"],
            market["undistributed_refunds"],
            market["unrecovered_targeted_cost"],
            market["settlement_amounts"]
        );
        var days = tables["daily-amounts"]
            .ConvertAll(row => new DailyStatement(
                TradingDay.Of(LocalDatePattern.Iso.Parse(row["day"]).Value),
                WeeklyWem.Form.Read(row)
            ));
        return new WeekResult(
            week,
            tables["statements"].ConvertAll(WeeklyWem.Form.Read),
            days,
            ResultTables.ReadFacilities(tables),
            totals,
            ResultTables.ReadIntervals(week, tables),
            caps
        );
    }

    public static Table DailyAmounts(IEnumerable<IPeriodResult> results) =>
        new(
            "daily-amounts",
            ["day", "participant", .. WeeklyWem.Form.Lines.Select(Keyword.Of), "settlement_amount"],
            from result in results
            from row in result.Days
            select (object?[])[row.Day, row.Lines.Participant, .. row.Lines.Amounts, row.Lines.SettlementAmount]
        )
        {
            NamingColumns = 2,
        };

    public static Table FacilityAmounts(IEnumerable<WeekResult> results) =>
        ResultTables.FacilityAmounts(PeriodKind.Week, results) with
        {
            NamingColumns = 2,
        };
}
