using System.Globalization;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Copying;

/// <summary>Fills empty tables in one transaction, and commits only if every row reads back as it was given.</summary>
internal static class Loader
{
    public static void Load(SqlSession sql, IReadOnlyList<TableRows> tables, IProgress<Work> progress) =>
        sql.AllOrNothing(() =>
        {
            foreach (var (index, (table, rows)) in tables.Index())
            {
                progress.Report(new Work("Copying", index, tables.Count));
                var (before, after) = table.Identity is { } column ? sql.Database.KeepingIdentity(table.Name, column) : ("", "");
                UInt128 given = 0;
                sql.Execute(before);
                table.Insert(
                    sql,
                    rows.Select(row =>
                    {
                        given += Digest(row);
                        return row;
                    })
                );
                sql.Execute(after);
                if (table.Rows(sql).Aggregate(UInt128.Zero, (sum, row) => sum + Digest(row)) != given)
                {
                    throw new LedgerUnavailableException(
                        $"The table {table.Name} did not read back as it was written, so nothing was stored."
                    );
                }
            }
        });

    // These are added up, since each database has its own order of text.
    private static UInt128 Digest(object[] row) =>
        UInt128.Parse(
            Seal.Of([.. row, .. row.Select(value => value is DBNull)]).AsSpan(0, 32),
            NumberStyles.HexNumber,
            CultureInfo.InvariantCulture
        );
}
