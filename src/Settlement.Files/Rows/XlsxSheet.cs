using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using NodaTime;
using NodaTime.Text;

namespace Settlement.Files.Rows;

/// <summary>Streams one sheet of an <see cref="XlsxWorkbook"/>.</summary>
internal sealed partial class XlsxSheet(XlsxWorkbook workbook, WorksheetPart part, SheetLook look)
{
    private const int MostMerges = 2_000_000;

    private static readonly NumberFormat DateAndTime = NumberFormat.BuiltIn(22);

    private readonly SheetText content = new();
    private bool hasReadEnd;
    private bool asksToCalculate;

    public static bool HasCalculatedFormula(WorksheetPart part)
    {
        using var xml = new PartReader(part);
        var content = new SheetText();
        while (xml.Read())
        {
            if (xml.IsAt("c") && content.Read(xml, line: 0) is ({ } value, true) && !IsPlaceholder(value))
            {
                return true;
            }
        }

        return false;
    }

    public IEnumerable<SheetRow> Rows()
    {
        ReadEnd();
        using var xml = new PartReader(part);
        var (line, cells) = (0, new List<(int, SheetCell)>());
        while (xml.Read())
        {
            if (xml.IsAt("row"))
            {
                line = xml.Index("r") ?? Math.Min(line, int.MaxValue - 1) + 1;
                var isHidden = xml.Flag("hidden") || xml.Node.GetAttribute("ht") == "0";
                ReadRow(xml, line, cells);
                yield return new SheetRow(line, isHidden, cells);
            }
            else if (xml.IsAt("col") && (xml.Flag("hidden") || xml.Attribute("width") == "0"))
            {
                look.HideColumns((xml.Index("min") ?? 0) - 1, (xml.Index("max") ?? 0) - 1);
            }
        }
    }

    private static bool IsPlaceholder(string value) => !value.AsSpan().ContainsAnyExcept('0', '.');

    /// <summary>The column of a reference, from 0, so <c>A7</c> gives 0.</summary>
    private static int? ColumnOf(string? reference)
    {
        var column = 0;
        for (var i = 0; i < reference?.Length && char.IsAsciiLetterUpper(reference[i]) && column <= Limits.Columns; i++)
        {
            column = (column * 26) + (reference[i] - 'A' + 1);
        }

        return column == 0 ? null : column - 1;
    }

    /// <summary>
    /// Merges and rules are saved after the cells. Most sheets have none, and a search is far quicker than a parse.
    /// </summary>
    private void ReadEnd()
    {
        if (hasReadEnd || !MayHaveEnd())
        {
            hasReadEnd = true;
            return;
        }

        using var xml = new PartReader(part);
        while (xml.Read())
        {
            if (xml.IsAt("mergeCell") && Range().Match(xml.Attribute("ref") ?? "") is { Success: true, Groups: var ends })
            {
                look.Merges.Add(
                    new Merge(
                        int.Parse(ends[2].ValueSpan, CultureInfo.InvariantCulture),
                        int.Parse(ends[4].ValueSpan, CultureInfo.InvariantCulture),
                        ColumnOf(ends[1].Value) ?? 0,
                        ColumnOf(ends[3].Value) ?? 0
                    )
                );
                if (look.Merges.Count > MostMerges)
                {
                    throw new UnreadableException($"it has over {Cell.Count(MostMerges, "merged range")}. Unmerge them.");
                }
            }

            look.StrikesByRule |= xml.IsAt("cfRule") && workbook.RuleStrikes.ElementAtOrDefault(xml.Index("dxfId") ?? -1);
            asksToCalculate |= xml.IsAt("sheetCalcPr") && xml.Flag("fullCalcOnLoad");
        }

        hasReadEnd = true;
    }

    private bool MayHaveEnd()
    {
        const int overlap = 16;
        using var stream = part.GetStream(FileMode.Open, FileAccess.Read);
        var buffer = new byte[1 << 16];
        for (int kept = 0, read; (read = stream.Read(buffer.AsSpan(kept))) > 0; )
        {
            // A zero byte means UTF-16, in which the search would miss.
            var seen = buffer.AsSpan(0, kept + read);
            if (
                seen.IndexOf("mergeCell"u8) >= 0
                || seen.IndexOf("cfRule"u8) >= 0
                || seen.IndexOf("sheetCalcPr"u8) >= 0
                || seen.Contains((byte)0)
            )
            {
                return true;
            }

            kept = Math.Min(overlap, seen.Length);
            seen[^kept..].CopyTo(buffer);
        }

        return false;
    }

    private void ReadRow(PartReader xml, int line, List<(int, SheetCell)> cells)
    {
        cells.Clear();
        var (depth, column, isEmpty) = (xml.Node.Depth, -1, xml.Node.IsEmptyElement);
        while (!isEmpty && xml.Read() && xml.Node.Depth > depth)
        {
            if (!xml.IsAt("c"))
            {
                continue;
            }

            column = ColumnOf(xml.Node.GetAttribute("r")) ?? column + 1;
            if (ReadCell(xml, line) is { Text.Length: > 0 } cell)
            {
                cells.Add((column, cell));
            }

            if (cells.Count > Limits.Columns)
            {
                throw UnreadableException.TooManyColumns(line);
            }
        }
    }

    private SheetCell ReadCell(PartReader xml, int line)
    {
        var (kind, style) = (xml.Node.GetAttribute("t"), xml.Index("s") ?? 0);
        var (format, isStruck) = style < workbook.Styles.Count ? workbook.Styles[style] : (NumberFormat.General, false);
        var (value, hasFormula) = content.Read(xml, line);
        var cell = value switch
        {
            null when hasFormula => SheetCell.Unsaved,
            "" when hasFormula && kind is not "str" => SheetCell.Unsaved,
            null or "" => default,
            _ when kind == "s" => SharedString(value),
            _ when kind == "b" => new SheetCell(value == "1" ? "TRUE" : "FALSE"),
            _ when kind == "d" && Serial(value) is { } serial => new SheetCell(
                serial,
                format.Type == CellType.Date ? format : DateAndTime
            ),
            _ => new SheetCell(value, kind is null or "n" ? format : null),
        };
        cell = cell with { IsStruck = cell.IsStruck || isStruck || content.IsStruck };
        return hasFormula && cell is { IsUnsaved: false, Text: not null } ? Trusted(cell) : cell;
    }

    private SheetCell Trusted(SheetCell formula)
    {
        var asks = asksToCalculate || workbook.AsksToCalculate;
        if (IsPlaceholder(formula.Text))
        {
            if ((asks || workbook.IsManual) && !workbook.HasCalculatedFormula)
            {
                return SheetCell.Unsaved;
            }

            if ((asks && workbook.NamesCalculator) || (!workbook.SaysHowToCalculate && !workbook.HasCalculatedFormula))
            {
                return formula with { Calculation = Calculation.MayBePlaceholder };
            }
        }

        return workbook.IsManual ? formula with { Calculation = Calculation.MayBeStale } : formula;
    }

    private SheetCell SharedString(string index) =>
        int.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out var i) && i < workbook.SharedStrings.Count
            ? workbook.SharedStrings[i]
            : throw new InvalidDataException("A cell names a string that is not there.");

    /// <summary>A Strict workbook writes a serial as an ISO date, time or both, with all its float noise.</summary>
    private string? Serial(string iso)
    {
        if (IsoTime().Match(iso) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var days = 0;
        if (parts["day"].Success)
        {
            if (LocalDatePattern.Iso.Parse(parts["day"].Value) is not { Success: true, Value: var day })
            {
                return null;
            }

            days = Period.DaysBetween(new LocalDate(1899, 12, 30), day);
            days -= days >= workbook.SerialOffset ? workbook.SerialOffset : 0;
        }

        return (days + (Part("h") / 24) + (Part("m") / 1440) + (Part("s") / 86400)).ToString(
            "0.############",
            CultureInfo.InvariantCulture
        );

        decimal Part(string name) => parts[name].Success ? decimal.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex("^([A-Z]+)([0-9]{1,7}):([A-Z]+)([0-9]{1,7})$")]
    private static partial Regex Range();

    [GeneratedRegex(@"^(?<day>[0-9]{4}-[0-9]{2}-[0-9]{2})?(T?(?<h>[0-9]{2}):(?<m>[0-9]{2})(:(?<s>[0-9]{2}(\.[0-9]+)?))?)?$")]
    private static partial Regex IsoTime();
}
