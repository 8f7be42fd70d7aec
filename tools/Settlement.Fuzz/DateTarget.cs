using Settlement.Files.Cells;

namespace Settlement.Fuzz;

/// <summary>Cells that are days, intervals, months, years or times of day, on each market's clock.</summary>
internal sealed class DateTarget : CellTarget
{
    public override string Words =>
        "jan Feb September Mon, st th am p.m. "
        + "T Z UTC GMT AWST EST EDT EPT +08:00 -05:00 -04:00 +14:00 -18:00 24:00 23:59 :00 :59.9999 "
        + "2000-01-01 2099-12-31 1999 2100 2023-11-05 2024-03-10 2024-02-29 01:30 02:30 36526 73050 \u2212 \uFF11";

    public override IEnumerable<byte[]> Seeds =>
        [
            Bytes("2016-10-04 09:00"),
            Bytes("2023-11-05T01:30:00-05:00"),
            Bytes("2016-10-04\n2016-10-05"),
            Bytes("4/10/16 9:30 pm EST\n13.10.2016"),
            Bytes("Tue, 4th Oct 2016 24:00 UTC+8"),
            Bytes("42647.375\n20161004"),
            Bytes("Oct-16\n2016/17\n08:00\n0.25"),
        ];

    protected override bool Takes(Column column) => !base.Takes(column);

    protected override object? Fast(CellParser parser, byte[] cell, Column column) =>
        column.Kind switch
        {
            ColumnKind.Day when parser.Clean.TryDay(cell, out var day) => day,
            ColumnKind.Interval when parser.Clean.TryInterval(cell, column.Grid!, out var interval) => interval,
            _ => null,
        };
}
