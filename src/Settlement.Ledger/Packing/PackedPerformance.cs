using Settlement.Pjm;
using Settlement.Pjm.Charges;
using static Settlement.Ledger.Packing.StoredText;

namespace Settlement.Ledger.Packing;

/// <summary>A run of Capacity Performance: its output tables, packed as any run's are.</summary>
internal static class PackedPerformance
{
    public static byte[] Outputs(PjmResult result) => PackedResult.Pack(PjmTables.Of(result));

    public static PjmResult Unpack(TradingMonth month, byte[] outputs)
    {
        var tables = PackedResult.Unpack(outputs);
        return new PjmResult(
            month,
            tables["resource-amounts"]
                .ConvertAll(row => new ResourceAmount(
                    row[1],
                    row[2],
                    Megawatts.Of(Number(row[3])),
                    Amount(row[4]),
                    Amount(row[5]),
                    Amount(row[7]),
                    Amount(row[8]),
                    Amount(row[9])
                )),
            tables["intervals"]
                .ConvertAll(row => new PaiTotals(
                    PjmTime.Grid.Parse(row[0]),
                    row[1],
                    Number(row[2]),
                    Number(row[3]),
                    Number(row[4]),
                    Number(row[5])
                )),
            Amount(tables["market"].First(row => row[0] == "undistributed")[1])
        );
    }
}
