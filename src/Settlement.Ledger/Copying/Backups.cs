using Microsoft.Data.Sqlite;
using NodaTime;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Copying;

/// <param name="Fault">The first altered record, in which case nothing was copied.</param>
internal sealed record Copied(string? Fault, long Entries = 0, string Head = "", int Users = 0);

/// <summary>Copies a ledger on any database to an SQLite file, and such a file into an empty database.</summary>
internal sealed class Backups(KnownMarkets markets, IProgress<Work> progress)
{
    /// <summary>
    /// The copy has the schema that the ledger has, so one taken before an upgrade opens in the earlier release.
    /// </summary>
    /// <param name="path">A new file, which the caller discards unless the copy verifies.</param>
    public Copied Take(Database source, string path, bool withAccounts)
    {
        if (!source.Exists)
        {
            throw new RefusedException($"There is no ledger at {source.Name}.");
        }

        using (var snapshot = new Snapshot(source, withAccounts))
        {
            Save(snapshot, [.. snapshot.LedgerRows, .. snapshot.AccountRows], path);
        }

        using var copy = new Snapshot(new SqliteDatabase(path, staysOpen: false), withAccounts);
        return copy.Ledger.IsBehind ? Upgraded(copy, Verified) : Verified(copy, copy);
    }

    /// <summary>Nothing is written to the file, nor to the target unless the file verifies.</summary>
    public Copied Restore(string path, Database target)
    {
        if (!File.Exists(path))
        {
            throw new RefusedException("there is no such file.", new Origin(new Source(path)));
        }

        RequireEmpty(target);
        using var backup = new Snapshot(new SqliteDatabase(path, staysOpen: false), withAccounts: true);
        return backup.Ledger.IsBehind || backup.Accounts.IsBehind ? Upgraded(backup, Load) : Load(backup, backup);

        Copied Load(Snapshot ledger, Snapshot accounts)
        {
            var copied = Verified(ledger, accounts);
            if (copied.Fault is null)
            {
                Fill(target, [.. ledger.LedgerRows, .. accounts.AccountRows]);
            }

            return copied;
        }
    }

    private static void RequireEmpty(Database target)
    {
        if (!target.Exists)
        {
            return;
        }

        var tables = StoredSchema.OfLedger(target).Tables.Concat(StoredSchema.OfAccounts(target).Tables).ToList();
        var filled = target.Guard(() =>
        {
            using var sql = new SqlSession(target);
            return tables.Find(table => table.HasRows(sql));
        });
        if (filled is not null)
        {
            throw new RefusedException(
                $"{target.Name} is not empty: its table {filled.Name} has rows. It has been left as it was. "
                    + "Restore into a new database or file."
            );
        }
    }

    /// <summary>SQLite would make the file readable by all, and it holds the accounts and every participant's data.</summary>
    private static void CreatePrivate(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(path, options).Dispose();
    }

    private DatabaseLedger LedgerAt(Database database) => new(database, markets, SystemClock.Instance);

    private void Save(Snapshot snapshot, IReadOnlyList<TableRows> tables, string path)
    {
        CreatePrivate(path);
        var file = new SqliteDatabase(path, staysOpen: false);
        try
        {
            using var sql = new SqlSession(file);
            sql.Execute(snapshot.Ledger.ScriptFor(file) + snapshot.Accounts.ScriptFor(file));

            // Verification names a record that has no entry better than a foreign key does.
            sql.Execute("PRAGMA foreign_keys = OFF");
            Loader.Load(sql, tables, progress);
        }
        catch (SqliteException fault)
        {
            throw new LedgerUnavailableException($"No copy of {snapshot.Source.Name} could be written: {fault.Message}");
        }
    }

    private void Fill(Database target, IReadOnlyList<TableRows> tables)
    {
        if (!target.Exists && !Path.Exists(target.Name) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(target.Name))))
        {
            CreatePrivate(target.Name);
        }

        LedgerAt(target).Migrate();
        target.Guard(() =>
        {
            using var sql = new SqlSession(target);
            Loader.Load(sql, tables, progress);
            return tables;
        });
    }

    /// <summary>
    /// Upgrades a temporary copy of an earlier release's file, and uses the ledger and the accounts as they then are. The entries
    /// may be many gigabytes, so they are copied only if their own tables have changed.
    /// </summary>
    private Copied Upgraded(Snapshot old, Func<Snapshot, Snapshot, Copied> use)
    {
        var folder = Directory.CreateTempSubdirectory("settlement-");
        try
        {
            var file = new SqliteDatabase(Path.Join(folder.FullName, "upgraded.db"), staysOpen: false);
            Save(old, [.. old.Ledger.IsBehind ? old.LedgerRows : [], .. old.AccountRows], file.Name);
            LedgerAt(file).Migrate();
            using var upgraded = new Snapshot(file, withAccounts: true);
            return use(old.Ledger.IsBehind ? upgraded : old, upgraded);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private Copied Verified(Snapshot ledger, Snapshot accounts)
    {
        var stored = LedgerAt(ledger.Source);
        if (stored.FirstAlteration(progress) is { } fault)
        {
            return new Copied(fault);
        }

        return new Copied(
            null,
            ledger.Head,
            stored.Entries().FirstOrDefault(entry => entry.Sequence == ledger.Head)?.Hash ?? "",
            accounts.AccountRows.Where(rows => rows.Table.Name == nameof(AccountsContext.Users)).Sum(users => users.Rows.Count())
        );
    }
}
