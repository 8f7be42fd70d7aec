using System.Globalization;
using System.Text.RegularExpressions;

namespace Settlement.Files.Documents;

/// <summary>One worksheet's part of an .xlsx file, and the styles that its cells refer to.</summary>
internal sealed partial class SheetXml(Sheet sheet, TextWriter xml)
{
    public const string Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>
    /// The cell formats are in the order of <see cref="Style"/>. Text has a quote prefix, so that it stays text when edited.
    /// </summary>
    public const string Styles = $"""
        <styleSheet xmlns="{Namespace}">
        <numFmts count="3"><numFmt numFmtId="164" formatCode="#,##0.000"/><numFmt numFmtId="165" formatCode="#,##0.0000"/><numFmt numFmtId="166" formatCode="yyyy\-mm\-dd\ hh:mm"/></numFmts>
        <fonts count="4">
        <font><sz val="11"/><name val="Calibri"/></font>
        <font><b/><sz val="11"/><name val="Calibri"/></font>
        <font><b/><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font>
        <font><b/><sz val="14"/><name val="Calibri"/></font>
        </fonts>
        <fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FF1F3A5F"/></patternFill></fill></fills>
        <borders count="2"><border/><border><top style="thin"/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="10">
        <xf/>
        <xf quotePrefix="1" applyAlignment="1"><alignment horizontal="left" indent="1"/></xf>
        <xf numFmtId="4" applyNumberFormat="1"/>
        <xf numFmtId="164" applyNumberFormat="1"/>
        <xf numFmtId="165" applyNumberFormat="1"/>
        <xf numFmtId="166" applyNumberFormat="1"/>
        <xf numFmtId="4" fontId="1" borderId="1" applyNumberFormat="1" applyFont="1" applyBorder="1"/>
        <xf fontId="2" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="left" indent="1" vertical="top" wrapText="1"/></xf>
        <xf fontId="2" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="right" vertical="top" wrapText="1"/></xf>
        <xf fontId="3" applyFont="1" quotePrefix="1" applyAlignment="1"><alignment horizontal="left" indent="1"/></xf>
        </cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    private const int LongestText = 32_767;

    private readonly string[] letters = [.. sheet.Columns.Select((_, i) => Sheet.Letters(i))];
    private readonly Dictionary<string, string[]> formulas = [];

    private enum Style
    {
        General,
        Text,
        Money,
        Power,
        Fraction,
        Time,
        Total,
        Heading,
        NumberHeading,
        Title,
    }

    public void Write()
    {
        var header = sheet.HeaderRow;
        var isList = sheet.Totals.Count == 0 && !sheet.DefinesNames;
        xml.Write(
            $"<worksheet xmlns=\"{Namespace}\"><sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr><sheetViews><sheetView "
                + "workbookViewId=\"0\">"
        );
        xml.Write(
            isList ? $"<pane ySplit=\"{header}\" topLeftCell=\"A{header + 1}\" activePane=\"bottomLeft\" state=\"frozen\"/>" : ""
        );
        xml.Write(
            $"</sheetView></sheetViews><cols>{string.Concat(letters.Select((_, i) => $"<col min=\"{i + 1}\" max=\"{i + 1}\" width=\"{Width(i)}\" customWidth=\"1\"/>"))}</cols><sheetData>"
        );
        foreach (var (index, note) in sheet.Notes.Index())
        {
            WriteRow(index + 1, [note], _ => index == 0 ? Style.Title : Style.Text);
        }

        WriteRow(
            header,
            [.. sheet.Columns.Select(Cell.Heading)],
            i => sheet.Rows.Exists(row => row[i] is not (null or string)) ? Style.NumberHeading : Style.Heading,
            " ht=\"34\" customHeight=\"1\""
        );
        foreach (var (index, row) in sheet.Rows.Index())
        {
            var isTotal = sheet.Totals.Contains(index);
            WriteRow(header + 1 + index, row, i => isTotal ? Style.Total : StyleOf(row[i]));
        }

        xml.Write("</sheetData>");
        xml.Write(isList ? $"<autoFilter ref=\"A{header}:{letters[^1]}{header + sheet.Rows.Count}\"/>" : "");
        xml.Write("<pageSetup paperSize=\"9\" orientation=\"landscape\" fitToHeight=\"0\"/></worksheet>");
    }

    private static Style StyleOf(object? value) =>
        value switch
        {
            Formula formula => StyleOf(formula.Value),
            Money => Style.Money,
            Megawatts => Style.Power,
            decimal => Style.Fraction,
            TradingInterval => Style.Time,
            int => Style.General,
            _ => Style.Text,
        };

    private static int Length(object? value) =>
        value switch
        {
            string text => text.Length + 1,
            Formula formula => Length(formula.Value),
            Megawatts power => Length(power.Value),
            Money or TradingInterval or decimal and (> 99_999m or < -99_999m) => 16,
            _ => 0,
        };

    /// <summary>Every digit is kept, whatever is shown.</summary>
    private static string Number(object value) =>
        value switch
        {
            TradingInterval interval => interval
                .Start.ToDateTimeUnspecified()
                .ToOADate()
                .ToString("R", CultureInfo.InvariantCulture),
            Megawatts power => Number(power.Value),
            Money money => Number(money.Dollars),
            decimal number => ((double)number).ToString("R", CultureInfo.InvariantCulture),
            _ => Cell.Text(value),
        };

    /// <summary>A spreadsheet reads <c>_x0041_</c> as a letter, unless its first underscore is itself written that way.</summary>
    private static string Text(string text) =>
        Markup.Escape(LetterCode().Replace(text.Length > LongestText ? text[..LongestText] : text, "_x005F_"));

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LetterCode();

    /// <summary>
    /// The formula's text with each <c>[column]</c> made an address. A column's rows mostly share one text, so it is taken apart
    /// once.
    /// </summary>
    private string InRow(Formula formula, string row)
    {
        if (!formulas.TryGetValue(formula.Text, out var parts))
        {
            // Every second piece is a column's name, and the row's number goes after each.
            var pieces = Markup.Escape(formula.Text).Split('[', ']');
            formulas[formula.Text] = parts = [
                .. pieces.Chunk(2).Select(pair => pair is [var text, var column] ? text + sheet.LettersOf(column) : pair[0]),
            ];
        }

        return string.Join(row, parts);
    }

    /// <summary>A number that does not fit its column is shown as ####.</summary>
    private int Width(int column) =>
        Math.Clamp(4 + sheet.Rows.Select(row => Length(row[column])).DefaultIfEmpty().Max(), 16, sheet.DefinesNames ? 110 : 44);

    private void WriteRow(int number, object?[] cells, Func<int, Style> style, string attributes = "")
    {
        var row = number.ToString(CultureInfo.InvariantCulture);
        xml.Write($"<row r=\"{row}\"{attributes}>");
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i] is not { } value)
            {
                continue;
            }

            xml.Write($"<c r=\"{letters[i]}{row}\" s=\"{(int)style(i)}\"");
            xml.Write(
                value switch
                {
                    string text => $" t=\"inlineStr\"><is><t xml:space=\"preserve\">{Text(text)}</t></is></c>",
                    Formula formula => $"><f>{InRow(formula, row)}</f><v>{Number(formula.Value)}</v></c>",
                    _ => $"><v>{Number(value)}</v></c>",
                }
            );
        }

        xml.Write("</row>\n");
    }
}
