using System.Drawing;
using System.Text.RegularExpressions;
using SpreadCheetah.Styling;
using DataCell = SpreadCheetah.DataCell;

namespace Settlement.Files.Documents;

/// <summary>The values and styles that every workbook shares.</summary>
internal static partial class XlsxCells
{
    private const int LongestText = 32_767;

    /// <summary>A cell in this format stays text when it is edited, even if it looks like a formula or a date.</summary>
    public static NumberFormat TextFormat => NumberFormat.Standard(StandardNumberFormat.Text);

    public static Style Heading(Alignment alignment) =>
        new()
        {
            Alignment = alignment,
            Font = { Bold = true, Color = Color.White },
            Fill = { Color = Color.FromArgb(0x1F, 0x3A, 0x5F) },
        };

    /// <summary>A number is stored as a number, and anything else as text, which a spreadsheet never evaluates.</summary>
    public static DataCell Of(object? value) =>
        value switch
        {
            null => default,
            Money money => new DataCell(money.Dollars),
            Megawatts power => new DataCell(power.Value),
            Reading reading => new DataCell(reading.MegawattHours),
            Fixed number => new DataCell(number.Rounded),
            decimal number => new DataCell(number),
            int number => new DataCell(number),
            _ => new DataCell(Storable(Cell.Text(value))),
        };

    private static string Storable(string text)
    {
        var kept = NotXml().Replace(text[..Math.Min(text.Length, LongestText)], "\uFFFD");

        // A spreadsheet takes _x0041_ for the code of a letter, unless its first underscore is itself written as a code.
        return LetterCode().Replace(kept, "_x005F_");
    }

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex NotXml();

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LetterCode();
}
