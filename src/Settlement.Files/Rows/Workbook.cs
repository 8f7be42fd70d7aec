using System.Text.RegularExpressions;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Settlement.Files.Containers;

namespace Settlement.Files.Rows;

/// <summary>An Excel workbook. The Open XML SDK finds its parts; the large ones are then streamed.</summary>
internal sealed partial class Workbook : IDisposable
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LargestStructurePart = 16 << 20;
    private const int BytesForEachString = 32;

    private readonly Stream stream;
    private readonly SpreadsheetDocument document;
    private readonly WorkbookPart book;

    private Workbook(Stream stream)
    {
        this.stream = stream;
        Unpacker.Verify(stream);
        stream.Position = 0;
        document = SpreadsheetDocument.Open(stream, isEditable: false, new OpenSettings { MaxCharactersInPart = LargestStructurePart });
        book = document.WorkbookPart ?? throw new InvalidDataException("It has no workbook part.");
        SerialOffset = book.Workbook?.WorkbookProperties?.Date1904?.Value == true ? DaysFrom1900To1904 : 0;
        StyleTypes = ReadStyles(book.WorkbookStylesPart?.Stylesheet);
        SharedStrings = book.SharedStringTablePart is { } strings ? ReadStrings(strings) : [];
        Sheets =
        [
            .. from sheet in book.Workbook?.Sheets?.Elements<Sheet>() ?? []
               let part = book.GetPartById(sheet.Id?.Value ?? "")
               where part is WorksheetPart
               select (sheet.Name?.Value ?? "", (Func<RowReader>)(() => new SheetRows(this, OpenXml(part)))),
        ];
    }

    public int SerialOffset { get; }

    /// <summary>How a number is shown in each cell style.</summary>
    public IReadOnlyList<CellType> StyleTypes { get; }

    public IReadOnlyList<string> SharedStrings { get; }

    public IReadOnlyList<(string Name, Func<RowReader> Open)> Sheets { get; }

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
                ?? new UnreadableException("it is not a sound .xlsx workbook. It may be damaged, cut off, protected by a password, or in the older .xls format.");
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
            var copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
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

    private static XmlReader OpenXml(OpenXmlPart part) =>
        XmlReader.Create(part.GetStream(FileMode.Open, FileAccess.Read), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false });

    private static List<string> ReadStrings(SharedStringTablePart part)
    {
        using var xml = OpenXml(part);
        var strings = new List<string>();
        var content = new SheetText();
        long held = 0;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                strings.Add(content.Read(xml, line: 0).Text ?? "");
                held += BytesForEachString + (strings[^1].Length * sizeof(char));
                if (held > Limits.WorkbookTextBytes)
                {
                    throw new UnreadableException($"it holds more than the limit of {Limits.WorkbookTextBytes >> 20} MiB of different texts. Save its sheets as CSV.");
                }
            }
        }

        return strings;
    }

    private static CellType[] ReadStyles(Stylesheet? styles)
    {
        var codes = (styles?.NumberingFormats?.Elements<NumberingFormat>() ?? []).ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value ?? "");
        return [.. (styles?.CellFormats?.Elements<CellFormat>() ?? []).Select(format => format.NumberFormatId?.Value).Select(id => TypeOf(id, codes[id].FirstOrDefault()))];
    }

    // The built-in formats are those of ECMA-376, part 1, 18.8.30.
    private static CellType TypeOf(uint? builtIn, string? code) => code is null
        ? builtIn switch { 9 or 10 => CellType.Percent, (>= 14 and <= 22) or (>= 45 and <= 47) => CellType.Date, _ => CellType.Number }
        : Literals().Replace(code, "") switch
        {
            var pattern when pattern.Contains('%') => CellType.Percent,
            var pattern when pattern.ToUpperInvariant().AsSpan().ContainsAny('Y', 'D', 'H') => CellType.Date,
            _ => CellType.Number,
        };

    [GeneratedRegex("""["][^"]*["]|\[[^\]]*\]|[\\_*].""")]
    private static partial Regex Literals();
}
