using System.Text;
using Settlement.Files.Layouts;
using Settlement.Files.Writing;
using Settlement.Ledger.Packing;

namespace Settlement.Fuzz;

/// <summary>
/// Delimited text, with its encodings, headers and archives. The first byte chooses the market, the options and the file's name.
/// </summary>
internal sealed class TextTarget : FileTarget
{
    private const byte AsArchive = 0x80;

    private const string Untidy =
        "# Times are in UTC+8, amounts in $ per MW\r\nsep=;\r\n\"Facility\";Interval (UTC);MWh;Status;Note\r\n"
        + "\"É\";13/10/2016 9:00;1.234,5;approved;\"a \"\"b\"\"\r\nc\"\r\n;;\r\nTotal;;3\r\nfacility;interval;mwh\r\n"
        + "#A;2016-10-04 09:00;-1";

    public override string Words =>
        "\"\" \r\n sep= # (UTC) (UTC+10) (ending) (kW) (MWh) ($000) (incl.GST) AEST EPT status unit version currency scale "
        + "timezone "
        + "cancelled NULL N/A #REF! Total alias,code 2016-17 24:00 1,000 2023-11-05 2024-03-10 2099-12-31 2000-01-01 -05:00 "
        + "\uFEFF \u00A0 \u0301 999999.999999";

    public override IEnumerable<byte[]> Seeds =>
        [
            .. from each in Markets.All.Index()
            from layout in each
                .Item.Datasets.Select(dataset => Layout.Own(dataset, each.Item))
                .Concat(each.Item.Files().OperatorLayouts)
            select (byte[])[(byte)each.Index, .. Bytes(TableIn(layout))],
            [0, .. Bytes(Untidy)],
            [0, .. Encoding.Latin1.GetBytes(Untidy)],
            [0, .. Encoding.Unicode.GetBytes($"\uFEFF{Untidy}")],
            [0, .. Bytes("Facility,Market Participant,2016-17,2017-18\nA,One,1,2\n")],
            [0, .. Gzip.Pack("participant,name\nA,One\n"u8)],
            [AsArchive, .. Zip(("a.csv", Bytes("participant,name\nA,One\n")), ("b/a.txt", Bytes("alias,code\nB,A\n")))],
        ];

    protected override void Parse(byte[] input)
    {
        var choice = input[0];
        var options = new ReadOptions(
            Has(4) ? DateOrder.MonthFirst : null,
            Has(8) ? DecimalMark.Comma : null,
            IntervalEnding: Has(16)
        );
        Read(Has(AsArchive) ? "a.zip" : "a.csv", input.AsSpan(1), Markets.All[(choice & 3) % Markets.All.Count], options);

        bool Has(int bit) => (choice & bit) != 0;
    }

    private static string TableIn(Layout layout) => $"{string.Join(',', layout.Columns)}\n{Row(layout, 1)}\n{Row(layout, 2)}\n";

    private static string Row(Layout layout, int row) =>
        string.Join(',', layout.Columns.Select((column, i) => Sample(column, row + (i / 4))));
}
