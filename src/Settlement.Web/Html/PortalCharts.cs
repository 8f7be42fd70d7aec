using Settlement.Files.Charts;
using Settlement.Web.Hosting;
using Settlement.Wem.Amounts;
using Settlement.Wem.Documents;
using Settlement.Wem.Settling;

namespace Settlement.Web.Html;

/// <summary>The charts that span periods, or that the public sees. One with nothing to show is null.</summary>
internal static class PortalCharts
{
    private const int MostPeriods = 24;
    private const int MostTicks = 8;

    public static LineChart? Prices(IReadOnlyList<PublicPeriod> periods) =>
        OverPeriods(
            $"{(periods is [{ Period.Kind: PeriodKind.Week }, ..] ? "Annual" : "Monthly")} Reserve Capacity Price, "
                + "dollars per MW",
            periods,
            ("Price", period => period.Price.Dollars)
        );

    public static LineChart? Spare(IReadOnlyList<PublicPeriod> periods) =>
        OverPeriods(
            "Spare capacity, MW",
            periods,
            ("Mean", period => period.MeanSpare.Value),
            ("Least", period => period.LeastSpare.Value)
        );

    public static LineChart Spare(PublicPeriod period) => MonthCharts.Spare(period.Period, IntervalsOf(period));

    public static LineChart? Factor(PublicPeriod period) => MonthCharts.Factor(period.Period, IntervalsOf(period));

    public static BarChart? RefundsAndRebates(StatementForm form, IReadOnlyList<PublishedStatement> periods)
    {
        var shown = periods.TakeLast(MostPeriods).ToList();
        Series[] series = [Of("Refunds", form.Line("capacity_cost_refund")), Of("Rebates", form.Line("capacity_rebate"))];
        return series.All(one => one.Values.All(value => value == 0))
            ? null
            : new BarChart("Refunds and rebates, dollars", shown.ConvertAll(period => $"{period.Version.Period}"), series);

        Series Of(string name, Enum line) => new(name, [.. shown.Select(period => (double)period.Statement[line].Size.Dollars)]);
    }

    private static LineChart? OverPeriods(
        string title,
        IReadOnlyList<PublicPeriod> periods,
        params (string Name, Func<PublicPeriod, decimal> Value)[] series
    ) =>
        periods.Count == 0
            ? null
            : new(
                title,
                [
                    .. series.Select(one => new Series(one.Name, [.. periods.Select(period => (double)one.Value(period))])
                    {
                        IsStep = true,
                    }),
                ],
                [
                    .. periods
                        .Select((period, i) => new Tick(i, $"{period.Period}"))
                        .Where((_, i) => i % ((periods.Count / MostTicks) + 1) == 0),
                ]
            );

    private static List<IntervalResult> IntervalsOf(PublicPeriod period) =>
        [
            .. period.Intervals.Select(row => new IntervalResult(
                row.Interval,
                Megawatts.Of(row.SpareMw.Rounded),
                row.DynamicFactor?.Value,
                0
            )),
        ];
}
