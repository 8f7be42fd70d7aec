using System.Globalization;
using NodaTime;

namespace Settlement.Core.Time;

/// <summary>A market's day, named by the date on which it starts. Its <see cref="IntervalGrid"/> says at what time.</summary>
/// <param name="Number">Days since 1 January 1990, which is before any date that the engine accepts.</param>
internal readonly record struct TradingDay(int Number) : IComparable<TradingDay>
{
    private static readonly LocalDate Epoch = new(1990, 1, 1);

    /// <summary>Later than any accepted date; it ends a range that is open.</summary>
    public static TradingDay Never { get; } = Of(new LocalDate(2200, 1, 1));

    public LocalDate Date => Epoch.PlusDays(Number);

    public TradingMonth Month => TradingMonth.Of(Date);

    public static TradingDay Of(LocalDate date) => new(Period.DaysBetween(Epoch, date));

    public static TradingDay operator +(TradingDay day, int days) => new(day.Number + days);

    public static TradingDay operator -(TradingDay day, int days) => new(day.Number - days);

    public static int operator -(TradingDay later, TradingDay earlier) => later.Number - earlier.Number;

    public static bool operator <(TradingDay a, TradingDay b) => a.Number < b.Number;

    public static bool operator >(TradingDay a, TradingDay b) => a.Number > b.Number;

    public static bool operator <=(TradingDay a, TradingDay b) => a.Number <= b.Number;

    public static bool operator >=(TradingDay a, TradingDay b) => a.Number >= b.Number;

    public int CompareTo(TradingDay other) => Number.CompareTo(other.Number);

    public override string ToString()
    {
        var (year, month, day) = Date;
        return string.Create(CultureInfo.InvariantCulture, $"{year:0000}-{month:00}-{day:00}");
    }
}
