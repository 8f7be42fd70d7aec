using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Settlement.Files.Documents;

namespace Settlement.Fuzz;

/// <summary>
/// Workbooks. An input that begins with a tag is the XML of an .xlsx workbook's four parts, with a zero byte between them. It is
/// packed here, since a checksum would stop any change from reaching it. Few changes leave XML well formed, so an input that
/// begins with = is only the values in that XML, one to a line. Any other input is the file itself.
/// </summary>
internal sealed partial class SheetTarget : FileTarget
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Links = $"{Schemas}/officeDocument/2006/relationships";

    // The four parts, with a number in braces for each value.
    private const string Template = """
        <cols><col min="{0}" max="4" hidden="1"/></cols><sheetData>
        <row><c t="s"><v>{1}</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>{2}</t></is></c></row>
        <row><c r="{3}" t="str"><v>{4}</v></c><c s="1"><v>{5}</v></c><c s="2"><f>1</f><v>{6}</v></c></row>
        <row r="{7}" hidden="1"><c r="B4" t="d"><v>{8}</v></c><c s="{9}" t="{10}"><v>{11}</v></c></row>
        </sheetData><mergeCell ref="{12}"/><cfRule dxfId="0"/><sheetCalcPr fullCalcOnLoad="{13}"/>|
        <numFmts><numFmt numFmtId="164" formatCode="{14}"/></numFmts>
        <fonts><font/><font><strike/></font></fonts><dxfs><dxf><strike val="1"/></dxf></dxfs>
        <cellXfs><xf/><xf numFmtId="{15}"/><xf numFmtId="164" fontId="1"/></cellXfs>|
        <si><t>facility</t></si><si><r><strike/><t>interval</t></r><rPh><t>x</t></rPh></si>|
        <workbookPr date1904="{16}"/><calcPr calcId="1" calcMode="{17}"/><sheet name="S" id="worksheet"/>
        """;

    private const string Values =
        "3\n0\nmwh\nA2\n_x0041_\n42647.375\n0\n4\n2016-10-04T09:30:00.5\n2\nn\n-1.5\nA2:A4\n1\n"
        + "#,##0.0,\"MW\";[Red]\\(0%\\);[$$-409]_)\n14\n0\nmanual";

    private static readonly string[] Parts = ["worksheet", "styles", "sharedStrings", "workbook"];

    public override string Words =>
        "<row/> <c/> <f/> <v/> <xf/> <si/> <strike/> t=\"e\" t=\"d\" t=\"n\" s=\"1\" ht=\"0\" state=\"hidden\" 2147483647 "
        + "XFD1048576 1e308 -1 0000-01-01 "
        + "9999-12-31 [h]:mm [>1] General ;;; mmm-yy &#0; &#xD800; _xD800_ <![CDATA[]]>";

    /// <summary>tools/fuzz adds the hand-made workbooks of the tests, which have the .xls format.</summary>
    public override IEnumerable<byte[]> Seeds =>
        [Bytes($"={Values}"), Bytes(Filled(Values)), Bytes(Ending().Replace(Filled(Values), ""))];

    protected override void Parse(byte[] input)
    {
        var text = Encoding.UTF8.GetString(input);
        var file = text[0] switch
        {
            '<' => Packed(text.Split('\0')),
            '=' => Packed(Filled(text[1..]).Split('\0')),
            _ => input,
        };
        Read("a.xlsx", file, Markets.Default, new ReadOptions());
    }

    private static string Filled(string values)
    {
        var lines = values.Split('\n');
        return Hole()
            .Replace(Template.Replace('|', '\0'), hole =>
                Markup.Escape(lines.ElementAtOrDefault(int.Parse(hole.Groups[1].ValueSpan, CultureInfo.InvariantCulture)) ?? "")
            );
    }

    private static byte[] Packed(string[] contents) =>
        Zip([
            (
                "[Content_Types].xml",
                Bytes(
                    $"<Types xmlns='{Schemas}/package/2006/content-types'>{string.Concat(Parts.Select(TypeOf))}"
                        + "<Default Extension='rels' "
                        + "ContentType='application/vnd.openxmlformats-package.relationships+xml'/></Types>"
                )
            ),
            ("_rels/.rels", Relationships(["workbook"])),
            ("_rels/workbook.xml.rels", Relationships(Parts[..^1])),
            .. Parts.Select((part, i) => ($"{part}.xml", Bytes($"<{part}>{contents.ElementAtOrDefault(i)}</{part}>"))),
        ]);

    private static string TypeOf(string part) =>
        $"<Override PartName='/{part}.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml."
        + $"{(part == "workbook" ? "sheet.main" : part)}+xml'/>";

    private static byte[] Relationships(string[] parts) =>
        Bytes(
            $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{string.Concat(parts.Select(LinkTo))}</Relationships>"
        );

    private static string LinkTo(string part) =>
        $"<Relationship Id='{part}' Type='{Links}/{(part == "workbook" ? "officeDocument" : part)}' Target='{part}.xml'/>";

    [GeneratedRegex(@"\{([0-9]+)\}")]
    private static partial Regex Hole();

    // A sheet that has these is parsed to its end before any row is read, so that damage to it stops there.
    [GeneratedRegex("<(?:mergeCell|cfRule|sheetCalcPr)[^>]*>")]
    private static partial Regex Ending();
}
