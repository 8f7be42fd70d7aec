using System.Globalization;

namespace Settlement.Files.Charts;

/// <summary>
/// An amount as a column for each day or interval. What the operator pays stands above the axis, and a charge hangs below it.
/// </summary>
/// <param name="Amounts">One for each time, in order, including those at which nothing arose.</param>
internal sealed record TimeChart(string Title, IReadOnlyList<TimedAmount> Amounts) : Chart(Title)
{
    private const int Left = 76;
    private const int Bottom = 190;
    private const int MostLabels = 12;

    public static TimeChart Of(TimeSpread spread, TradingPeriod period, StatementForm form) =>
        new(
            spread.IsByInterval
                ? $"By interval on {form.DayName} {spread.Amounts[0].Day}, dollars"
                : $"By {form.DayName}, dollars",
            spread.Filled(period.Days)
        );

    public override string ToSvg()
    {
        Series[] series = [new(Title, [.. Amounts.Select(each => (double)each.Amount.Dollars)])];
        var (svg, scale, right) = (new Svg(Title, Bottom + 26, series, isLines: false, Width), Scale.Holding(series), Width - 8);
        foreach (var tick in scale.Ticks())
        {
            svg.GridLine(Left, Y(tick.Position), right, Y(tick.Position), isAxis: tick.Position == 0);
            svg.Text(Left - 8, Y(tick.Position) + 4, tick.Label, "end");
        }

        var pitch = (double)(right - Left) / Amounts.Count;
        var labelEvery = (Amounts.Count + MostLabels - 1) / MostLabels;
        foreach (var (i, each) in Amounts.Index())
        {
            if (i % labelEvery == 0)
            {
                svg.AxisLabel(Left + (pitch * (i + 0.5)), Bottom + 20, LabelOf(each));
            }

            if (series[0].Values[i] is not 0 and var value)
            {
                // However small an amount is, it leaves a mark.
                var height = Math.Max(1, Math.Abs(Y(value) - Y(0)));
                svg.Box(
                    Left + (pitch * (i + 0.1)),
                    value < 0 ? Y(0) : Y(0) - height,
                    pitch * 0.8,
                    height,
                    value < 0 ? 1 : 0,
                    $"{each}: {each.Amount}"
                );
            }
        }

        return svg.ToString();

        double Y(double value) => Bottom - (scale.Share(value) * (Bottom - Svg.Top));
    }

    private static string LabelOf(TimedAmount each) =>
        each.Interval is { } interval
            ? new ClockTime(interval.MinuteOfDay).ToString()
            : each.Day.Date.ToString("d MMM", CultureInfo.InvariantCulture);
}
