using ClosedXML.Excel;

namespace Settlement.Files.Writing;

internal static class SheetCells
{
    /// <summary>Numbers are stored as numbers and everything else as text, which a spreadsheet never runs.</summary>
    public static void Set(IXLCell cell, object? value)
    {
        cell.Value = value switch
        {
            null => Blank.Value,
            Money money => money.Dollars,
            Megawatts power => power.Value,
            Reading reading => reading.MegawattHours,
            Fixed number => number.Rounded,
            decimal number => number,
            int number => number,

            // ClosedXML takes one leading apostrophe for the mark of text, and drops it.
            string text when text.StartsWith('\'') => "'" + text,
            _ => Cell.Text(value),
        };
    }

    public static void Head(IXLCell cell, string heading) =>
        cell.SetValue(heading)
            .Style.Font.SetBold()
            .Font.SetFontColor(XLColor.White)
            .Fill.SetBackgroundColor(XLColor.FromHtml("#1F3A5F"));
}
