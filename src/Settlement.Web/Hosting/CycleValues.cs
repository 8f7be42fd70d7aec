using Settlement.Application.Datasets;
using Settlement.Application.Tables;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Web.Hosting;

/// <summary>The cycle's values from a form or a body, read as <see cref="Typed"/> reads any other. A JSON number goes the same way, and so meets the same limits.</summary>
internal static class CycleValues
{
    public static CapacityYear Year(string? text) => Typed.Parse<CapacityYear>(text, "Capacity Year", ColumnKind.Year);

    public static CapacityYear? YearOrNone(string? text) => Typed.Text(text) is null ? null : Year(text);

    public static TradingDay Day(string? text) => Typed.Parse<TradingDay>(text, "date", ColumnKind.Day);

    public static TradingInterval Start(string? text) => Typed.Parse<TradingInterval>(text, "start", ColumnKind.Interval);

    public static string Code(string? text, string name) => Typed.Parse<string>(text, name, ColumnKind.Code);

    public static Megawatts Power(object? value, string name) => Typed.Parse<Megawatts>(Cell.Text(value), name, ColumnKind.Power);

    public static Megawatts? PowerOrNone(object? value) => Typed.Text(Cell.Text(value)) is null ? null : Power(value, "quantity");

    public static decimal Number(object? value, string name, ColumnKind kind = ColumnKind.Dollars) => Typed.Parse<decimal>(Cell.Text(value), name, kind);

    public static decimal? DollarsOrNone(object? value) => Typed.Text(Cell.Text(value)) is null ? null : Number(value, "price");
}
