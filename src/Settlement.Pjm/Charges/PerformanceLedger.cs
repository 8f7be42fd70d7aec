using Settlement.Pjm.Input;

namespace Settlement.Pjm.Charges;

/// <summary>Reads from the ledger what some months of Capacity Performance need.</summary>
internal sealed class PerformanceLedger(ILedger ledger, LedgerPeriods markets)
{
    /// <summary>
    /// How a change gets into a month's settlement, or null if it does not. It leaves out what arrives through earlier months'
    /// charges.
    /// </summary>
    public static Route? Reach(FactChange change, TradingMonth month) =>
        change switch
        {
            SeriesChange series => series.Month == month && series.Dataset != PjmDatasets.SystemTotals ? Route.OwnInputs : null,
            RowChange rows => new[] { rows.Before, rows.After }.OfType<Row>().Min(row => Reach(row, month)),
            _ => null,
        };

    /// <summary>The settlement that a run was: its month, under its rulebook, on what was known then.</summary>
    public SettlePerformance AsRun(StoredRun run) => At(run.Position, markets.RulebookOf(run.Id), run.Month, run.Month);

    public SettlePerformance At(long position, Rulebook rulebook, TradingMonth first, TradingMonth last)
    {
        ledger.Demand(isPerformance: true);
        var yearStart = DeliveryYear.Of(first).FirstMonth;
        var facts = ledger.RowsAt(position, new MonthRange(yearStart, last));
        var published = markets
            .LatestVersions(position)
            .Where(version => version.Month >= yearStart && version.Month < last)
            .ToDictionary(version => version.Month, version => ledger.PerformanceOf(version.Run));

        // An earlier month needs its rows only if its charges have to be worked out.
        var workedOut = Unpublished(PjmFactsBuilder.Build(facts), first, published).Append(first).First();
        ledger.LoadReadings(facts, position, new MonthRange(workedOut, last));
        return new SettlePerformance(new PerformanceInput(facts, []), rulebook, first, last) { Published = published };
    }

    /// <summary>
    /// The earlier months with an emergency whose charges a month carries, and that are not among the published.
    /// </summary>
    public static IEnumerable<TradingMonth> Unpublished(
        PjmFacts market,
        TradingMonth month,
        IReadOnlyDictionary<TradingMonth, PjmResult> published
    ) =>
        market
            .CarriedFrom(month)
            .Through(month - 1)
            .Where(earlier => !published.ContainsKey(earlier) && market.PaisIn(PjmTime.Grid.IntervalsOf(earlier)).Count > 0);

    private static Route? Reach(Row row, TradingMonth month)
    {
        var year = DeliveryYear.Of(month);
        return row.Dataset == PjmDatasets.Emergencies
                ? When(
                    PjmFactsBuilder.EmergencyOf(row).Intervals.Within(PjmTime.Grid.IntervalsOf(month)).Count > 0,
                    Route.OwnInputs
                )
            : row.Dataset == PjmDatasets.OpeningCharges
                ? When(
                    row.Get<TradingMonth>("before_month") is var opened && opened <= month && opened >= year.FirstMonth,
                    Route.AnnualCaps
                )
            : When(
                row.Dataset.Columns.Any(column => column.Kind == ColumnKind.Year) && year.Equals(row["delivery_year"] ?? year),
                Route.OwnInputs
            );

        static Route? When(bool reaches, Route route) => reaches ? route : null;
    }
}
