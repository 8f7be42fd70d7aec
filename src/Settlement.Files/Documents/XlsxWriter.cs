using System.IO.Compression;
using System.Text;

namespace Settlement.Files.Documents;

/// <summary>
/// Writes sheets as an .xlsx file. ClosedXML is not used here because it cannot store the engine's own value beside a formula,
/// and without one a preview or a protected view shows an empty cell.
/// </summary>
internal static class XlsxWriter
{
    private const int MostRows = 1_048_576;
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    // Fixed, so that the same sheets give the same bytes on any day.
    private static readonly DateTimeOffset Written = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(IReadOnlyList<Sheet> sheets, Stream stream)
    {
        if (sheets.FirstOrDefault(sheet => sheet.HeaderRow + sheet.Rows.Count > MostRows) is { } tooLong)
        {
            throw new RefusedException(
                $"The sheet {tooLong.Name} would have {Cell.Count(tooLong.Rows.Count, "row")}, and a spreadsheet holds "
                    + $"{Cell.Display(MostRows)}."
            );
        }

        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        Part("[Content_Types].xml", xml =>
            xml.Write(
                $"""
                <Types xmlns="{Package}/content-types">
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                <Default Extension="xml" ContentType="application/xml"/>
                <Override PartName="/xl/workbook.xml" ContentType="{ContentType}.sheet.main+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="{ContentType}.styles+xml"/>
                {Each(
                    (n, _) => $"<Override PartName=\"/xl/worksheets/sheet{n}.xml\" ContentType=\"{ContentType}.worksheet+xml\"/>"
                )}
                </Types>
                """
            )
        );
        Part("_rels/.rels", xml => xml.Write(Links(Link("book", "officeDocument", "xl/workbook.xml"))));
        Part("xl/workbook.xml", xml =>
            xml.Write(
                $"""
                <workbook xmlns="{SheetXml.Namespace}" xmlns:r="{Relationships}">
                <bookViews><workbookView/></bookViews>
                <sheets>{Each((n, sheet) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{n}\" r:id=\"sheet{n}\"/>")}</sheets>
                {(
                    sheets.Any(sheet => sheet.DefinesNames)
                        ? $"<definedNames>{Each((_, sheet) => Names(sheet))}</definedNames>"
                        : ""
                )}
                <calcPr fullCalcOnLoad="1"/>
                </workbook>
                """
            )
        );
        Part("xl/_rels/workbook.xml.rels", xml =>
            xml.Write(
                Links(
                    Link("styles", "styles", "styles.xml")
                        + Each((n, _) => Link($"sheet{n}", "worksheet", $"worksheets/sheet{n}.xml"))
                )
            )
        );
        Part("xl/styles.xml", xml => xml.Write(SheetXml.Styles));
        foreach (var (index, sheet) in sheets.Index())
        {
            Part($"xl/worksheets/sheet{index + 1}.xml", xml => new SheetXml(sheet, xml).Write());
        }

        string Each(Func<int, Sheet, string> element) => string.Concat(sheets.Select((sheet, i) => element(i + 1, sheet)));

        void Part(string name, Action<TextWriter> write)
        {
            var entry = zip.CreateEntry(name, CompressionLevel.Optimal);
            entry.LastWriteTime = Written;
            using var xml = new StreamWriter(entry.Open(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 15);
            xml.Write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
            write(xml);
        }
    }

    private static string Names(Sheet sheet) =>
        sheet.DefinesNames
            ? string.Concat(
                sheet.Rows.Select((row, i) => $"<definedName name=\"{row[0]}\">{sheet.At(sheet.Columns[1], i)}</definedName>")
            )
            : "";

    private static string Links(string links) => $"<Relationships xmlns=\"{Package}/relationships\">{links}</Relationships>";

    private static string Link(string id, string type, string target) =>
        $"<Relationship Id=\"{id}\" Type=\"{Relationships}/{type}\" Target=\"{target}\"/>";
}
