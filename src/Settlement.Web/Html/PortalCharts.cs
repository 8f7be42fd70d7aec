using Settlement.Files.Charts;
using Settlement.Wem.Amounts;
using Settlement.Wem.Documents;
using Settlement.Wem.Settling;

namespace Settlement.Web.Html;

/// <summary>The charts that span months, or that the public sees. One with nothing to show is null.</summary>
internal static class PortalCharts
{
    private const int MostMonths = 24;
    private const int MostTicks = 8;

    public static LineChart? Prices(IReadOnlyList<PublicMonth> months) =>
        OverPeriods("Monthly Reserve Capacity Price, dollars per MW", months, ("Price", month => month.MonthlyPrice.Dollars));

    public static LineChart? Spare(IReadOnlyList<PublicMonth> months) =>
        OverPeriods(
            "Spare capacity, MW",
            months,
            ("Mean", month => month.MeanSpare.Value),
            ("Least", month => month.LeastSpare.Value)
        );

    public static LineChart Spare(PublicMonth month) => MonthCharts.Spare(AsResult(month));

    public static LineChart? Factor(PublicMonth month) => MonthCharts.Factor(AsResult(month));

    public static BarChart? RefundsAndRebates(IReadOnlyList<PublishedStatement> months)
    {
        var shown = months.TakeLast(MostMonths).ToList();
        Series[] series = [Of("Refunds", StatementLine.CapacityCostRefund), Of("Rebates", StatementLine.CapacityRebate)];
        return series.All(one => one.Values.All(value => value == 0))
            ? null
            : new BarChart("Refunds and rebates, dollars", shown.ConvertAll(month => $"{month.Version.Period}"), series);

        Series Of(string name, StatementLine line) =>
            new(name, [.. shown.Select(month => (double)month.Statement[line].Size.Dollars)]);
    }

    private static LineChart? OverPeriods(
        string title,
        IReadOnlyList<PublicMonth> months,
        params (string Name, Func<PublicMonth, decimal> Value)[] series
    ) =>
        months.Count == 0
            ? null
            : new(
                title,
                [
                    .. series.Select(one => new Series(one.Name, [.. months.Select(month => (double)one.Value(month))])
                    {
                        IsStep = true,
                    }),
                ],
                [
                    .. months
                        .Select((month, i) => new Tick(i, $"{month.Month}"))
                        .Where((_, i) => i % ((months.Count / MostTicks) + 1) == 0),
                ]
            );

    private static MonthResult AsResult(PublicMonth month) =>
        new(
            month.Month,
            [],
            [],
            Totals: null!,
            [
                .. month.Intervals.Select(row => new IntervalResult(
                    row.Interval,
                    Megawatts.Of(row.SpareMw.Rounded),
                    row.DynamicFactor?.Value,
                    0
                )),
            ],
            []
        );
}
