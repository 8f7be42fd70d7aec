using Settlement.Pjm.Charges;
using Settlement.Wem.Amounts;

namespace Settlement.Application.Settling;

/// <summary>A cell of the output files that differs between two results of a month.</summary>
internal sealed record ResultDifference(string File, string Row, string Column, string Before, string After)
{
    /// <summary>
    /// Compares as printed. A row of zeros is the same as no row, so a participant who joins later changes no old month.
    /// </summary>
    public static IEnumerable<ResultDifference> Between(MonthResult before, MonthResult after) =>
        Between(ResultTables.Of(before), ResultTables.Of(after));

    public static IEnumerable<ResultDifference> Between(PjmResult before, PjmResult after) =>
        Between(PjmTables.Of(before), PjmTables.Of(after));

    public override string ToString() => $"{File}, {Row}, {Column}: {Before} became {After}";

    private static IEnumerable<ResultDifference> Between(Table[] before, Table[] after) =>
        before.Zip(after).SelectMany(tables => Between(tables.First, tables.Second));

    private static IEnumerable<ResultDifference> Between(Table before, Table after)
    {
        var key = before.Columns[0] == "month" ? 1 : 0;
        var (old, now) = (ByKey(before), ByKey(after));
        return from name in old.Keys.Union(now.Keys)
            let a = old.GetValueOrDefault(name)
            let b = now.GetValueOrDefault(name)
            where a is null || b is null || !a.AsSpan().SequenceEqual(b)
            from i in Enumerable.Range(key + 1, before.Columns.Count - key - 1)
            where (a?[i] ?? "0.00") != (b?[i] ?? "0.00")
            select new ResultDifference($"{before.Name}.csv", name, before.Columns[i], a?[i] ?? "", b?[i] ?? "");

        Dictionary<string, string[]> ByKey(Table table) =>
            table.Rows.Select(row => Array.ConvertAll(row, Cell.Text)).ToDictionary(row => row[key]);
    }
}
