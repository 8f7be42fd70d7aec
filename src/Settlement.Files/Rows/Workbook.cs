using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using Settlement.Files.Containers;

namespace Settlement.Files.Rows;

/// <summary>An Excel workbook. The Open XML SDK finds its parts; each is then streamed.</summary>
internal sealed partial class Workbook : IDisposable
{
    private const int DaysFrom1900To1904 = 1462;
    private const int BytesForEachString = 32;
    private const int MostStyles = 100_000;

    private readonly Stream stream;
    private readonly SpreadsheetDocument document;

    private Workbook(Stream stream)
    {
        this.stream = stream;
        Unpacker.Verify(stream);
        stream.Position = 0;
        document = SpreadsheetDocument.Open(stream, isEditable: false);
        var book = document.WorkbookPart ?? throw new InvalidDataException("It has no workbook part.");
        StyleTypes = book.WorkbookStylesPart is { } styles ? ReadStyles(styles) : [];
        SharedStrings = book.SharedStringTablePart is { } strings ? ReadStrings(strings) : [];
        ReadSheets(book);
    }

    public int SerialOffset { get; private set; }

    /// <summary>How a number is shown in each cell style.</summary>
    public IReadOnlyList<CellType> StyleTypes { get; }

    public IReadOnlyList<string> SharedStrings { get; }

    public List<(string Name, Func<RowReader> Open)> Sheets { get; } = [];

    public static Workbook Open(Document file)
    {
        var stream = Seekable(file.Open());
        try
        {
            return new Workbook(stream);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The packaging libraries document no closed list of what they throw for a damaged file.
            stream.Dispose();
            throw fault as UnreadableException
                ?? new UnreadableException(
                    "it is not a sound .xlsx workbook. It may be damaged, cut off, protected by a password, or in the "
                        + "older .xls format."
                );
        }
    }

    public void Dispose()
    {
        document.Dispose();
        stream.Dispose();
    }

    private static Stream Seekable(Stream source)
    {
        if (source.CanSeek)
        {
            return source;
        }

        using (source)
        {
            var copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                1 << 16,
                FileOptions.DeleteOnClose
            );
            try
            {
                source.CopyTo(copy);
                return copy;
            }
            catch
            {
                copy.Dispose();
                throw;
            }
        }
    }

    private void ReadSheets(WorkbookPart book)
    {
        using var xml = new PartReader(book);
        var seen = new HashSet<OpenXmlPart>();
        while (xml.Read())
        {
            if (xml.IsAt("workbookPr") && xml.Attribute("date1904") is "1" or "true")
            {
                SerialOffset = DaysFrom1900To1904;
            }
            else if (xml.IsAt("sheet") && book.GetPartById(xml.Attribute("id") ?? "") is WorksheetPart part && seen.Add(part))
            {
                Sheets.Add((xml.Attribute("name") ?? "", () => new SheetRows(this, new PartReader(part))));
            }
        }
    }

    private static List<string> ReadStrings(SharedStringTablePart part)
    {
        using var xml = new PartReader(part);
        var strings = new List<string>();
        var content = new SheetText();
        long held = 0;
        while (xml.Read())
        {
            if (xml.IsAt("si"))
            {
                strings.Add(content.Read(xml, line: 0).Text ?? "");
                held += BytesForEachString + (strings[^1].Length * sizeof(char));
                if (held > Limits.WorkbookTextBytes)
                {
                    throw new UnreadableException(
                        $"it holds more than the limit of {Limits.WorkbookTextBytes >> 20} MiB of different texts. "
                            + "Save its sheets as CSV."
                    );
                }
            }
        }

        return strings;
    }

    private static List<CellType> ReadStyles(WorkbookStylesPart part)
    {
        using var xml = new PartReader(part);
        var (formats, styles, section) = (new Dictionary<int, CellType>(), new List<CellType>(), "");
        while (xml.Read())
        {
            section = xml.Node.Depth == 1 ? xml.Node.LocalName : section;
            if (section == "numFmts" && xml.IsAt("numFmt"))
            {
                formats[FormatOf(xml)] = TypeOfCode(xml.Attribute("formatCode") ?? "");
            }
            else if (section == "cellXfs" && xml.IsAt("xf"))
            {
                styles.Add(formats.GetValueOrDefault(FormatOf(xml), TypeOfBuiltIn(FormatOf(xml))));
            }

            if (formats.Count + styles.Count > MostStyles)
            {
                throw new InvalidDataException("It has more styles than a spreadsheet can save.");
            }
        }

        return styles;

        static int FormatOf(PartReader xml) => int.Parse(xml.Attribute("numFmtId") ?? "0", CultureInfo.InvariantCulture);
    }

    // The built-in formats are those of ECMA-376, part 1, 18.8.30. From 27 to 36 and from 50 to 58 are East Asian dates and
    // times.
    private static CellType TypeOfBuiltIn(int format) =>
        format switch
        {
            9 or 10 => CellType.Percent,
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => CellType.Date,
            _ => CellType.Number,
        };

    private static CellType TypeOfCode(string code) =>
        Literals().Replace(code, "") switch
        {
            var pattern when pattern.Contains('%') => CellType.Percent,
            var pattern when pattern.ToUpperInvariant().AsSpan().ContainsAny('Y', 'D', 'H') => CellType.Date,
            _ => CellType.Number,
        };

    [GeneratedRegex("""["][^"]*["]|\[[^\]]*\]|[\\_*].""")]
    private static partial Regex Literals();
}
