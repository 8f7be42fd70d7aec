using System.Globalization;
using NodaTime;

namespace Settlement.Core.Time;

/// <summary>Thirty minutes, named by its start in market time.</summary>
/// <param name="Number">Intervals since the start of Trading Day 0, so that a window is plain arithmetic.</param>
internal readonly record struct TradingInterval(int Number) : IComparable<TradingInterval>
{
    public const int Minutes = 30;
    public const int PerHour = 60 / Minutes;

    private const int DayStartHour = 8;

    /// <summary>Market time is UTC+8 all year. Perth's zone is not: it had daylight saving from 2006 to 2009.</summary>
    public static Offset MarketOffset { get; } = Offset.FromHours(8);

    public TradingDay Day => new(Number / TradingDay.IntervalCount);

    /// <summary>0 for the interval that starts at 08:00, up to 47.</summary>
    public int IndexInDay => Number % TradingDay.IntervalCount;

    /// <summary>Clock time of the start, in minutes after midnight.</summary>
    public int MinuteOfDay => ((IndexInDay * Minutes) + (DayStartHour * 60)) % NodaConstants.MinutesPerDay;

    public LocalDateTime Start => Day.Date.At(new LocalTime(DayStartHour, 0)).PlusMinutes(IndexInDay * Minutes);

    /// <summary>The interval that holds a clock time on the calendar date after which <paramref name="date"/> is named.</summary>
    public static TradingInterval At(TradingDay date, int minuteOfDay) =>
        date.FirstInterval + (minuteOfDay / Minutes) - (DayStartHour * PerHour);

    public static TradingInterval Containing(LocalDateTime time) => At(TradingDay.Of(time.Date), (time.Hour * 60) + time.Minute);

    public static TradingInterval operator +(TradingInterval interval, int count) => new(interval.Number + count);

    public static TradingInterval operator -(TradingInterval interval, int count) => new(interval.Number - count);

    public static int operator -(TradingInterval later, TradingInterval earlier) => later.Number - earlier.Number;

    public static bool operator <(TradingInterval a, TradingInterval b) => a.Number < b.Number;

    public static bool operator >(TradingInterval a, TradingInterval b) => a.Number > b.Number;

    public static bool operator <=(TradingInterval a, TradingInterval b) => a.Number <= b.Number;

    public static bool operator >=(TradingInterval a, TradingInterval b) => a.Number >= b.Number;

    public int CompareTo(TradingInterval other) => Number.CompareTo(other.Number);

    public override string ToString()
    {
        var date = MinuteOfDay < DayStartHour * 60 ? Day + 1 : Day;
        return string.Create(CultureInfo.InvariantCulture, $"{date.ToString()} {MinuteOfDay / 60:00}:{MinuteOfDay % 60:00}");
    }
}
