using System.Globalization;
using NodaTime.Text;

namespace Settlement.Wem.CapacityCycle;

/// <summary>The kinds of ledger entry that the cycle makes, and how their details are written and read back.</summary>
internal static class CycleEntries
{
    public const string Benchmark = "benchmark";
    public const string Review = "benchmark_review";
    public const string Auction = "auction";
    public const string Security = "security";
    public const string Reversal = "security_reversal";
    public const string SpecialPrice = "special_price";
    public const string Forecast = "forecast";

    public const string NoteRule = "A note is text of up to 2,000 characters.";
    public const string CodeRule = "A code is printable text of up to 100 characters.";

    public static bool IsNote(string? text) => text is null || (text.Length <= 2000 && !text.Contains('\0'));

    public static bool IsCode(string? text) =>
        text is null || (text.Length is > 0 and <= 100 && text == text.Trim() && !text.Any(char.IsControl));

    public static bool IsWholeCents(decimal dollars) => Money.Round(dollars).Dollars == dollars;

    /// <summary>A blank value is left out.</summary>
    public static Dictionary<string, string> Details(params (string Name, object? Value)[] values) =>
        values.Where(value => value.Value is not (null or "")).ToDictionary(value => value.Name, value => Cell.Text(value.Value));

    public static decimal Number(this LedgerEntry entry, string name) =>
        decimal.Parse(entry.Details[name], CultureInfo.InvariantCulture);

    public static TradingDay? Day(this LedgerEntry entry, string name) =>
        entry.Details.TryGetValue(name, out var text) ? TradingDay.Of(LocalDatePattern.Iso.Parse(text).Value) : null;

    public static T Choice<T>(this LedgerEntry entry, string name)
        where T : struct, Enum => Keyword.Read<T>(entry.Details[name]);

    /// <summary>Of an entry whose subject is a Capacity Year.</summary>
    public static CapacityYear Year(this LedgerEntry entry) =>
        new(int.Parse(entry.Subject.AsSpan(0, 4), CultureInfo.InvariantCulture));
}
