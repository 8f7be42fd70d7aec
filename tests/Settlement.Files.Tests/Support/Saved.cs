using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace Settlement.Files.Tests;

/// <summary>Archives and workbooks, made in memory.</summary>
internal static class Saved
{
    public static byte[] Bytes(object content) => content as byte[] ?? Encoding.UTF8.GetBytes((string)content);

    public static byte[] Gzip(object content) =>
        Written(stream =>
        {
            using var packed = new GZipStream(stream, CompressionLevel.Fastest);
            packed.Write(Bytes(content));
        });

    public static byte[] Zip(params (string Name, object Content)[] entries) =>
        Written(stream =>
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Create);
            foreach (var (name, content) in entries)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2016, 10, 1, 0, 0, 0, TimeSpan.Zero);
                using var packed = entry.Open();
                packed.Write(Bytes(content));
            }
        });

    /// <summary>A workbook as a spreadsheet library saves it: strings are text, and numbers and dates are typed.</summary>
    public static byte[] Workbook(params (string Name, object[][] Rows)[] sheets) =>
        Written(stream =>
        {
            using var workbook = new XLWorkbook();
            foreach (var (name, rows) in sheets)
            {
                var sheet = workbook.AddWorksheet(name);
                foreach (var (r, row) in rows.Index())
                {
                    foreach (var (c, value) in row.Index())
                    {
                        sheet.Cell(r + 1, c + 1).Value = XLCellValue.FromObject(value, CultureInfo.InvariantCulture);
                    }
                }
            }

            workbook.SaveAs(stream);
        });

    /// <summary>
    /// The smallest valid workbook, for cells that no library will write. Style 1 is a date and style 2 a percentage.
    /// </summary>
    public static byte[] Sheet(
        string rows,
        string properties = "",
        string styles = "",
        string strings = "",
        string formats = "",
        string before = "",
        string after = ""
    )
    {
        const string main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
        const string relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return Zip(
            (
                "[Content_Types].xml",
                $"""
                <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
                <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
                {Part("workbook", "sheet.main")}{Part("worksheet", "worksheet")}
                {Part("styles", "styles")}{Part("sharedStrings", "sharedStrings")}</Types>
                """
            ),
            ("_rels/.rels", Links(Link("officeDocument", "xl/workbook"))),
            (
                "xl/_rels/workbook.xml.rels",
                Links(Link("worksheet", "worksheet") + Link("styles", "styles") + Link("sharedStrings", "sharedStrings"))
            ),
            (
                "xl/workbook.xml",
                $"""
                <workbook xmlns="{main}" xmlns:r="{relations}">{properties}
                <sheets><sheet name="S" sheetId="1" r:id="worksheet"/></sheets></workbook>
                """
            ),
            (
                "xl/styles.xml",
                $"""
                <styleSheet xmlns="{main}"><numFmts><numFmt numFmtId="164" formatCode="d/mm/yyyy"/>{formats}</numFmts>
                <fonts><font/><font><strike/></font></fonts><dxfs><dxf><font><strike/></font></dxf></dxfs>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="10"/>{styles}</cellXfs></styleSheet>
                """
            ),
            ("xl/sharedStrings.xml", $"""<sst xmlns="{main}">{strings}</sst>"""),
            ("xl/worksheet.xml", $"""<worksheet xmlns="{main}">{before}<sheetData>{rows}</sheetData>{after}</worksheet>""")
        );

        static string Part(string name, string type) =>
            $"""<Override PartName="/xl/{name}.xml" ContentType="{contentType}.{type}+xml"/>""";

        static string Link(string type, string target) =>
            $"""<Relationship Id="{type}" Type="{relations}/{type}" Target="{target}.xml"/>""";

        static string Links(string links) =>
            $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{links}</Relationships>""";
    }

    /// <summary>A row of text cells, for <see cref="Sheet"/>.</summary>
    public static string Row(params string[] texts) =>
        $"<row>{string.Concat(texts.Select(text => $"""<c t="inlineStr"><is><t>{text}</t></is></c>"""))}</row>";

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
