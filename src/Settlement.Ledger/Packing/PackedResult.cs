using System.Text;
using Settlement.Wem;
using Settlement.Wem.Amounts;
using Settlement.Wem.Market;
using Settlement.Wem.Refunds;
using static Settlement.Ledger.Packing.StoredText;

namespace Settlement.Ledger.Packing;

/// <summary>
/// A run's tables, inside gzip: each is its name, its header and its rows, with tabs between cells and a blank line after.
/// No cell can hold a tab, since no code can.
/// </summary>
internal static class PackedResult
{
    public static byte[] Outputs(MonthResult result) => Pack(ResultTables.Of(result));

    public static byte[] Caps(MonthResult result) =>
        Pack(
            Table.Of(
                "caps",
                result.Caps,
                ("scope", charge => charge.Cap.Scope),
                ("id", charge => charge.Cap.Id),
                ("limit", charge => charge.Limit),
                ("before", charge => charge.Before),
                ("asked", charge => charge.Asked)
            )
        );

    public static List<CapCharge> UnpackCaps(byte[] caps) =>
        Unpack(caps)["caps"]
            .ConvertAll(row => new CapCharge(
                new CapId(Choice<CapScope>(row[0]), row[1]),
                Amount(row[2]),
                Amount(row[3]),
                Amount(row[4])
            ));

    public static MonthResult Unpack(TradingMonth month, byte[] outputs, byte[] caps)
    {
        var tables = Unpack(outputs);
        var market = tables["market"].ToDictionary(row => row[0], row => Amount(row[1]));
        var start = month.Intervals.Start;
        return new MonthResult(
            month,
            tables["statements"]
                .ConvertAll(row => new Statement(row[1], [.. row.Skip(2).Take(Statement.Lines.Count).Select(Amount)])),
            tables["facility-amounts"]
                .ConvertAll(row => new FacilityAmount(row[1], row[2], Amount(row[3]), Amount(row[4]), Amount(row[5]))),
            new MarketTotals(
                market["monthly_price"],
                market["targeted_cost"],
                market["shared_cost"],
                market["capacity_cost_refunds"],
                market["capacity_rebates"],
                market["load_following_cost"],
                market["security_drawn"],
                market["unfunded_rebates"],
                market["undistributed_refunds"],
                market["unrecovered_targeted_cost"],
                market["settlement_amounts"]
            ),
            [
                .. tables["intervals"]
                    .Select(
                        (row, t) =>
                            new IntervalResult(
                                start + t,
                                Megawatts.Of(Number(row[1])),
                                row[2].Length == 0 ? null : Number(row[2]),
                                Number(row[3])
                            )
                    ),
            ],
            UnpackCaps(caps)
        );
    }

    public static byte[] Pack(params Table[] tables)
    {
        var text = new StringBuilder();
        foreach (var table in tables)
        {
            text.Append(table.Name).Append('\n').AppendJoin('\t', table.Columns).Append('\n');
            foreach (var row in table.Rows)
            {
                text.AppendJoin('\t', Array.ConvertAll(row, Cell.Text)).Append('\n');
            }

            text.Append('\n');
        }

        return Gzip.Pack(Encoding.UTF8.GetBytes(text.ToString()));
    }

    public static Dictionary<string, List<string[]>> Unpack(byte[] packed) =>
        Encoding
            .UTF8.GetString(Gzip.Unpack(packed))
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(table => table.Split('\n'))
            .ToDictionary(lines => lines[0], lines => lines.Skip(2).Select(line => line.Split('\t')).ToList());
}
