using Settlement.Domain.Time;

namespace Settlement.Domain.Market;

/// <summary>One facility's readings. They are kept by day, so that memory follows the input however sparse it is.</summary>
internal sealed class Meter
{
    private static readonly Reading[] NoReadings = new Reading[TradingDay.IntervalCount];

    private readonly Dictionary<int, MeterDay> days = [];

    /// <summary>In order of day.</summary>
    public IEnumerable<MeterDay> Days
    {
        get
        {
            var inOrder = days.Values.ToArray();
            Array.Sort(inOrder, (a, b) => a.Day - b.Day);
            return inOrder;
        }
    }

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
            Within(day.Intervals.Within(range)).CopyTo(range.Slice(readings, day.Intervals));
        }

        return readings;
    }

    /// <summary>The readings of intervals that lie within one Trading Day.</summary>
    public ReadOnlySpan<Reading> Within(IntervalRange partOfDay) => (On(partOfDay.Start.Day)?.Readings ?? NoReadings).AsSpan(partOfDay.Start.IndexInDay, partOfDay.Count);
}
