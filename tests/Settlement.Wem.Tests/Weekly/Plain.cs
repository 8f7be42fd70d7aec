using System.Globalization;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>The model's time and rounding. A Trading Day is its date, and an interval is the time at which it starts.</summary>
internal static class Plain
{
    public static DateTime MarketStart { get; } = new(2023, 10, 1);

    public static decimal Tidy(decimal value) => Math.Round(value, 10, MidpointRounding.AwayFromZero);

    public static decimal Cents(decimal value) => Math.Round(Tidy(value), 2, MidpointRounding.AwayFromZero);

    public static decimal Positive(decimal value) => Math.Max(0, value);

    public static string Print(decimal value, int places = 2) =>
        Math.Round(Tidy(value), places, MidpointRounding.AwayFromZero).ToString($"F{places}", CultureInfo.InvariantCulture);

    public static string Date(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string Minute(DateTime time) => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static DateTime DayOf(DateTime time) => time.AddHours(-8).Date;

    public static DateTime October(DateTime day) => new(day.Month >= 10 ? day.Year : day.Year - 1, 10, 1);

    public static DateTime Sunday(DateTime day) => day.AddDays(-(int)day.DayOfWeek);

    public static int DaysInMonth(DateTime day) => DateTime.DaysInMonth(day.Year, day.Month);

    public static IEnumerable<DateTime> Days(DateTime first, DateTime last) =>
        Enumerable.Range(0, Math.Max(0, (last - first).Days + 1)).Select(n => first.AddDays(n));

    public static IEnumerable<DateTime> HalfHours(DateTime day) => Enumerable.Range(16, 48).Select(n => day.AddMinutes(30 * n));

    public static IEnumerable<DateTime> FiveMinutes(DateTime t) => Enumerable.Range(0, 6).Select(n => t.AddMinutes(5 * n));

    /// <summary>The function, remembering its answers.</summary>
    public static Func<TKey, TValue> Remembered<TKey, TValue>(Func<TKey, TValue> work)
    {
        var known = new Dictionary<TKey, TValue>();
        return key => known.TryGetValue(key, out var value) ? value : known[key] = work(key);
    }
}
