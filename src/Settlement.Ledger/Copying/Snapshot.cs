using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Copying;

internal sealed record TableRows(StoredTable Table, IEnumerable<object[]> Rows);

/// <summary>
/// A database as it stood at one moment, which writers need not wait for. The accounts change, so they are read whole at that
/// moment, with the head. The entries up to that head never change, so they are read as they are asked for.
/// </summary>
internal sealed class Snapshot : IDisposable
{
    private readonly SqlSession sql;

    public Snapshot(Database source, bool withAccounts)
    {
        Source = source;
        Ledger = StoredSchema.OfLedger(source);
        if (Ledger.Migration is null)
        {
            throw new RefusedException($"{source.Name} is not a Settlement ledger.");
        }

        Accounts = withAccounts ? StoredSchema.OfAccounts(source) : StoredSchema.NoAccounts;
        sql = source.Guard(() => new SqlSession(source));
        try
        {
            (Head, AccountRows) = source.Guard(() => sql.AtOneMoment(Read));
        }
        catch
        {
            sql.Dispose();
            throw;
        }
    }

    public Database Source { get; }

    public StoredSchema Ledger { get; }

    public StoredSchema Accounts { get; }

    public long Head { get; }

    public IEnumerable<TableRows> LedgerRows =>
        Ledger.Tables.Select(table => new TableRows(table, Guarded(table.RowsUpTo(sql, Head))));

    public IReadOnlyList<TableRows> AccountRows { get; }

    public void Dispose() => sql.Dispose();

    // The head is taken over every table, so that records whose entry has been removed are copied, and the copy does not verify.
    private (long Head, List<TableRows> Accounts) Read() =>
        (
            Ledger.Tables.Max(table => table.LastSequence(sql)),
            [.. Accounts.Tables.Select(table => new TableRows(table, table.Rows(sql).ToList()))]
        );

    /// <summary>A fault in reading names this database, and not the one that is being written.</summary>
    private IEnumerable<object[]> Guarded(IEnumerable<object[]> rows)
    {
        using var next = rows.GetEnumerator();
        while (MoveNext())
        {
            yield return next.Current;
        }

        bool MoveNext()
        {
            try
            {
                return next.MoveNext();
            }
            catch (Exception fault) when (StorageCheck.Damage(fault) is { } finding)
            {
                throw new LedgerDamagedException(finding);
            }
            catch (Exception fault) when (Database.IsFault(fault))
            {
                throw Source.Translate(fault);
            }
        }
    }
}
