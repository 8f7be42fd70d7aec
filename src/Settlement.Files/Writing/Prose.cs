using System.Text.RegularExpressions;

namespace Settlement.Files.Writing;

internal static partial class Prose
{
    private const int Width = 118;

    /// <summary>The sign of a settlement amount or an invoice, in words.</summary>
    public static string WhoPays(Money amount) =>
        amount.Dollars switch
        {
            0 => "",
            > 0 => "is paid",
            _ => "pays",
        };

    public static string Periods(TradingPeriod first, TradingPeriod last) => first == last ? $"{first}" : $"{first} to {last}";

    /// <summary>A sentence broken between words, with its later lines set in under the first.</summary>
    public static Report Wrapped(this Report report, string lead, string text)
    {
        var line = lead;
        foreach (var word in Breaks().Split(text))
        {
            if (line.Length > lead.Length && line.Length + word.Length > Width)
            {
                report.Line(line.TrimEnd());
                line = new string(' ', lead.Length);
            }

            line += word + " ";
        }

        return report.Line(line.TrimEnd());
    }

    // A line may break at any space but one in a time, a quantity or a file's line, which people search for whole.
    [GeneratedRegex(@"(?<!\b(?:line|ledger|entry)) (?!line \d|\(ledger|MW|\d\d:\d\d)")]
    private static partial Regex Breaks();
}
