using Settlement.Domain.Time;

namespace Settlement.Domain.Market;

/// <summary>One facility's readings. They are kept by day, so that memory follows the input however sparse it is.</summary>
internal sealed class Meter
{
    private readonly Dictionary<int, MeterDay> days = [];

    public IEnumerable<MeterDay> Days => days.Values.OrderBy(day => day.Day.Number);

    public Reading this[TradingInterval interval] => On(interval.Day)?.Readings[interval.IndexInDay] ?? Reading.Missing;

    public MeterDay? On(TradingDay day) => days.GetValueOrDefault(day.Number);

    public Origin? OriginOf(TradingInterval interval) => On(interval.Day)?.OriginOf(interval.IndexInDay);

    /// <summary>The day's readings, added empty if there are none yet.</summary>
    public MeterDay Open(TradingDay day) => On(day) ?? (days[day.Number] = new MeterDay(day));

    public void Put(MeterDay day) => days[day.Day.Number] = day;

    public Reading[] Over(IntervalRange range)
    {
        var readings = new Reading[range.Count];
        for (var day = range.Days.First; day <= range.Days.Last; day += 1)
        {
            if (On(day) is { } found)
            {
                day.Intervals.Slice(found.Readings, range).CopyTo(range.Slice(readings, day.Intervals));
            }
        }

        return readings;
    }
}
