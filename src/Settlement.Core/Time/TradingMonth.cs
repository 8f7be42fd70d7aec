using System.Globalization;
using NodaTime;

namespace Settlement.Core.Time;

/// <summary>The Trading Days dated in one calendar month.</summary>
/// <param name="Number">Months since January of year 0.</param>
internal readonly record struct TradingMonth(int Number) : IComparable<TradingMonth>
{
    public const int PerYear = 12;

    public int Year => Number / PerYear;

    /// <summary>1 for January.</summary>
    public int MonthOfYear => (Number % PerYear) + 1;

    public TradingDay FirstDay => TradingDay.Of(new LocalDate(Year, MonthOfYear, 1));

    public DayRange Days => new(FirstDay, (this + 1).FirstDay - 1);

    public static TradingMonth Of(int year, int monthOfYear) => new((year * PerYear) + monthOfYear - 1);

    public static TradingMonth Of(LocalDate date) => Of(date.Year, date.Month);

    public static TradingMonth operator +(TradingMonth month, int count) => new(month.Number + count);

    public static TradingMonth operator -(TradingMonth month, int count) => new(month.Number - count);

    public static int operator -(TradingMonth later, TradingMonth earlier) => later.Number - earlier.Number;

    public static bool operator <(TradingMonth a, TradingMonth b) => a.Number < b.Number;

    public static bool operator >(TradingMonth a, TradingMonth b) => a.Number > b.Number;

    public static bool operator <=(TradingMonth a, TradingMonth b) => a.Number <= b.Number;

    public static bool operator >=(TradingMonth a, TradingMonth b) => a.Number >= b.Number;

    /// <summary>This month and each one after it, up to and including <paramref name="last"/>.</summary>
    public IEnumerable<TradingMonth> Through(TradingMonth last)
    {
        for (var month = this; month <= last; month += 1)
        {
            yield return month;
        }
    }

    public int CompareTo(TradingMonth other) => Number.CompareTo(other.Number);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Year:0000}-{MonthOfYear:00}");
}
