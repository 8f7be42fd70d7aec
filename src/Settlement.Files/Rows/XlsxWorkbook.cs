using DocumentFormat.OpenXml.Packaging;
using Settlement.Files.Containers;

namespace Settlement.Files.Rows;

/// <summary>An .xlsx or .xlsm workbook. The Open XML SDK finds its parts; each is then streamed. No macro is read.</summary>
internal sealed class XlsxWorkbook : Workbook
{
    private const int BytesForEachString = 64;
    private const int MostStyles = 200_000;

    private readonly Stream stream;
    private readonly SpreadsheetDocument document;
    private readonly HashSet<WorksheetPart> parts = [];
    private bool? hasCalculatedFormula;

    public XlsxWorkbook(Stream stream)
    {
        this.stream = stream;
        Unpacker.Verify(stream);
        stream.Position = 0;
        document = SpreadsheetDocument.Open(stream, isEditable: false);
        var book = document.WorkbookPart ?? throw new InvalidDataException("It has no workbook part.");
        if (book.WorkbookStylesPart is { } styles)
        {
            ReadStyles(styles);
        }

        SharedStrings = book.SharedStringTablePart is { } strings ? ReadStrings(strings) : [];
        ReadSheets(book);
    }

    public List<(NumberFormat Format, bool IsStruck)> Styles { get; } = [];

    /// <summary>For each style that conditional formatting can apply, whether it strikes a cell through.</summary>
    public List<bool> RuleStrikes { get; } = [];

    public IReadOnlyList<SheetCell> SharedStrings { get; }

    /// <summary>
    /// A library that cannot calculate saves 0 for each formula, and asks the spreadsheet to calculate on opening.
    /// </summary>
    public bool AsksToCalculate { get; private set; }

    public bool SaysHowToCalculate { get; private set; }

    /// <summary>Such libraries also name a version of Excel. Our own workbooks, whose zeros are true, name none.</summary>
    public bool NamesCalculator { get; private set; }

    public bool IsManual { get; private set; }

    /// <summary>
    /// Whether any formula has a value other than 0, which shows that whatever saved the workbook could calculate.
    /// </summary>
    public bool HasCalculatedFormula => hasCalculatedFormula ??= parts.Any(XlsxSheet.HasCalculatedFormula);

    public override void Dispose()
    {
        document.Dispose();
        stream.Dispose();
    }

    private void ReadSheets(WorkbookPart book)
    {
        using var xml = new PartReader(book);
        while (xml.Read())
        {
            if (xml.IsAt("workbookPr") && xml.Flag("date1904"))
            {
                SerialOffset = DaysFrom1900To1904;
            }
            else if (xml.IsAt("calcPr"))
            {
                SaysHowToCalculate = true;
                NamesCalculator = xml.Attribute("calcId") is not null;
                AsksToCalculate = xml.Flag("fullCalcOnLoad") || xml.Flag("forceFullCalc") || xml.Attribute("calcId") == "0";
                IsManual = xml.Attribute("calcMode") == "manual" || xml.Attribute("calcCompleted") is "0" or "false";
            }
            else if (
                xml.IsAt("sheet")
                && xml.Attribute("id") is { Length: > 0 } id
                && book.GetPartById(id) is WorksheetPart part
                && parts.Add(part)
            )
            {
                var look = new SheetLook { IsHidden = xml.Attribute("state") is "hidden" or "veryHidden" };
                Sheets.Add(new SavedSheet(xml.Attribute("name") ?? "", look, new XlsxSheet(this, part, look).Rows));
            }
        }
    }

    private static List<SheetCell> ReadStrings(SharedStringTablePart part)
    {
        using var xml = new PartReader(part);
        var strings = new List<SheetCell>();
        var content = new SheetText();
        long held = 0;
        while (xml.Read())
        {
            if (xml.IsAt("si"))
            {
                strings.Add(new SheetCell(content.Read(xml, line: 0).Text ?? "", IsStruck: content.IsStruck));
                held += BytesForEachString + (strings[^1].Text.Length * sizeof(char));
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

    private void ReadStyles(WorkbookStylesPart part)
    {
        using var xml = new PartReader(part);
        var (formats, fontStrikes, section) = (new Dictionary<int, NumberFormat>(), new List<bool>(), "");
        while (xml.Read())
        {
            section = xml.Node.Depth == 1 ? xml.Node.LocalName : section;
            var strikes = section == "fonts" ? fontStrikes : RuleStrikes;
            if (section == "numFmts" && xml.IsAt("numFmt"))
            {
                formats[xml.Index("numFmtId") ?? 0] = new NumberFormat(xml.Attribute("formatCode") ?? "");
            }
            else if ((section == "fonts" && xml.IsAt("font")) || (section == "dxfs" && xml.IsAt("dxf")))
            {
                strikes.Add(false);
            }
            else if (section is "fonts" or "dxfs" && xml.IsOn("strike"))
            {
                strikes[^1] = true;
            }
            else if (section == "cellXfs" && xml.IsAt("xf"))
            {
                var id = xml.Index("numFmtId") ?? 0;
                formats[id] = formats.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(id);
                Styles.Add((formats[id], fontStrikes.ElementAtOrDefault(xml.Index("fontId") ?? 0)));
            }

            if (formats.Count + Styles.Count + strikes.Count > MostStyles)
            {
                throw new InvalidDataException("It has more styles than a spreadsheet can save.");
            }
        }
    }
}
