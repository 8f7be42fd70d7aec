using NodaTime;

namespace Settlement.Wem.Demo;

/// <param name="Load">The MW in each Trading Interval that the wind leaves to other plant.</param>
/// <param name="Wind">Output in each Trading Interval, as a share of capacity.</param>
/// <param name="Call">When the DSPs are dispatched, which is empty on most days.</param>
internal sealed record DemoDay(double[] Load, double[] Wind, IntervalRange Call);

/// <summary>The made-up weather, and the load that it sets. Each day follows from the one before.</summary>
internal sealed class DemoWeather(DraftFacts draft)
{
    private const double ProgrammesCalledAbove = 3750;

    private double heat;
    private double wind = 0.4;

    public DemoDay Next(TradingDay day, bool isTight)
    {
        var isWeekday = day.Date.DayOfWeek <= IsoDayOfWeek.Friday;
        var summer = Math.Max(0, Math.Cos((day.Date.DayOfYear - 35) * 2 * Math.PI / 365));
        heat = (0.6 * heat) + (0.4 * Math.Pow(draft.Between(0, 1), 2) * (0.45 + (1.5 * summer)));
        var peak = Math.Min(4150, (isWeekday ? 2650 : 2350) + (1500 * heat) + (isTight ? 950 : 0));
        var evening = new IntervalRange(WemTime.Grid.At(day, 16 * 60), WemTime.Grid.At(day, 19 * 60));
        var (load, winds) = (new double[WemTime.IntervalsPerDay], new double[WemTime.IntervalsPerDay]);
        for (var i = 0; i < load.Length; i++)
        {
            var hour = (day.FirstInterval + i).MinuteOfDay / 60.0;
            var shape = Math.Max(Math.Exp(-Math.Pow((hour - 17.5) / 3.4, 2)), 0.5 * Math.Exp(-Math.Pow((hour - 10) / 4, 2)));
            winds[i] = wind = Math.Clamp(wind + draft.Between(-0.05, 0.05) + (0.02 * (0.38 - wind)), 0, 0.95);
            load[i] = 1650 + ((peak - 1650) * shape) + draft.Between(-20, 20) - (440 * wind);
        }

        return new DemoDay(load, winds, isWeekday && (isTight || peak > ProgrammesCalledAbove) ? evening : default);
    }
}
