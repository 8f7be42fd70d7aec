using System.Text;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Packing;

/// <summary>
/// A run's tables, inside gzip. Each is its name, its header and its rows, with tabs between cells and a blank line after. No
/// cell can hold a tab, since no code can. Cells are read back by the names in the header.
/// </summary>
internal static class PackedResult
{
    /// <summary>
    /// It is stored as a first table, <c>format</c>. Format 1 lacks that table, and may have no caps apart from its outputs.
    /// </summary>
    private const int Format = 2;

    private const string NextYear = "next-caps";

    public static byte[] Outputs(IPeriodResult result) => Pack(result.Tables());

    /// <summary>A period that runs into another year has a second table, of that year's caps.</summary>
    public static byte[] Caps(IPeriodResult result)
    {
        var byYear = result.Caps.ToLookup(charge => charge.Cap.IsOfNextYear);
        return byYear.Contains(true)
            ? Pack(Of("caps", byYear[false]), Of(NextYear, byYear[true]))
            : Pack(Of("caps", result.Caps));

        static Table Of(string name, IEnumerable<CapCharge> caps) =>
            Table.Of(
                name,
                caps,
                ("scope", charge => charge.Cap.Scope),
                ("id", charge => charge.Cap.Id),
                ("limit", charge => charge.Limit),
                ("before", charge => charge.Before),
                ("asked", charge => charge.Asked)
            );
    }

    public static IReadOnlyList<CapCharge> CapsOf(RunRecord run, IMarket market)
    {
        if (run.Caps.Length == 0)
        {
            return ResultOf(run, market).Caps;
        }

        var tables = Unpack(run.Caps);
        return
        [
            .. Read(tables["caps"], isOfNextYear: false),
            .. Read(tables.GetValueOrDefault(NextYear) ?? [], isOfNextYear: true),
        ];

        List<CapCharge> Read(List<StoredRow> rows, bool isOfNextYear) =>
            rows.ConvertAll(row => new CapCharge(
                new CapId(Keyword.Read(row["scope"], market.Caps.Scopes), row["id"]) { IsOfNextYear = isOfNextYear },
                row.Amount("limit"),
                row.Amount("before"),
                row.Amount("asked")
            ));
    }

    public static IPeriodResult ResultOf(RunRecord run, IMarket market) =>
        market.Restore(new TradingPeriod(run.Month), Unpack(run.Outputs), run.Caps.Length == 0 ? [] : CapsOf(run, market));

    public static byte[] Pack(params Table[] tables)
    {
        var text = new StringBuilder();
        foreach (var table in tables.Prepend(Table.OfOne("format", [("number", Format)])))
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

    public static Dictionary<string, List<StoredRow>> Unpack(byte[] packed)
    {
        var tables = Encoding
            .UTF8.GetString(Gzip.Unpack(packed))
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(table => table.Split('\n'))
            .ToDictionary(lines => lines[0], Rows);
        if (tables.GetValueOrDefault("format") is [var format] && format.Number("number") > Format)
        {
            throw new RefusedException($"A run is stored in format {format["number"]}, by a newer release. Upgrade to read it.");
        }

        return tables;
    }

    private static List<StoredRow> Rows(string[] lines)
    {
        var columns = lines[1].Split('\t').Index().ToDictionary(column => column.Item, column => column.Index);
        return [.. lines.Skip(2).Select(line => new StoredRow(columns, line.Split('\t')))];
    }
}
