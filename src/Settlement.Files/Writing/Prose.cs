namespace Settlement.Files.Writing;

internal static class Prose
{
    /// <summary>The sign of a settlement amount or an invoice, in words.</summary>
    public static string WhoPays(Money amount) =>
        amount.Dollars switch
        {
            0 => "",
            > 0 => "is paid",
            _ => "pays",
        };

    public static string Periods(TradingPeriod first, TradingPeriod last) => first == last ? $"{first}" : $"{first} to {last}";
}
