using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Settlement.Ledger.Databases;

/// <summary>A ledger in one file. It needs no set-up, and migrates itself after keeping a backup.</summary>
internal sealed class SqliteDatabase(string path, bool staysOpen) : Database
{
    private const int NotADatabase = 26;
    private const int BusySeconds = 120;

    public override string Name => path;

    public override bool ReadersBlockWriters => true;

    public override bool Exists => File.Exists(path);

    public override int RowsInInsert => 1;

    public override DbConnection Connect() => new SqliteConnection(ConnectionString(staysOpen));

    public override void MakeReady(DbContext db)
    {
        if (!Exists)
        {
            throw new RefusedException($"There is no ledger at {path}.", new Remedy.StartLedger());
        }

        Migrate(db);
    }

    /// <summary>
    /// Migrates in one transaction of its own. EF's migrator takes a lock by writing a row, and a process killed while it held
    /// that would leave every later one waiting for ever.
    /// </summary>
    public override IReadOnlyList<string> Migrate(DbContext db)
    {
        if (path.Length == 0 || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new RefusedException($"The ledger's path, \"{path}\", must name a file in a folder that exists.");
        }

        using var connection = new SqliteConnection(ConnectionString(pooled: false));
        connection.Open();
        if (Pending(db, Applied(connection, db)).Count == 0)
        {
            return [];
        }

        // The journal is left as a rollback journal: a file with a write-ahead log cannot be read from a folder that is
        // read-only.
        Query(connection, "PRAGMA foreign_keys = OFF");

        // This takes the write lock at once. Another process may have migrated the file while this one waited for it.
        using var transaction = connection.BeginTransaction();
        var applied = Applied(connection, db);
        var pending = Pending(db, applied);
        if (pending is [var next, ..])
        {
            if (applied.Count > 0)
            {
                Backup($"{path}.before-{next}");
            }

            Query(
                connection,
                db.GetService<IMigrator>()
                    .GenerateScript(applied.LastOrDefault(), options: MigrationsSqlGenerationOptions.NoTransactions)
            );
            transaction.Commit();
        }

        return pending;
    }

    /// <summary>
    /// An open connection keeps pages in memory, and would not notice bytes that something other than SQLite changed.
    /// </summary>
    public override void Reopen()
    {
        if (staysOpen)
        {
            using var connection = new SqliteConnection(ConnectionString(pooled: true));
            SqliteConnection.ClearPool(connection);
        }
    }

    /// <summary>SQLite has no conditional statements, so this builds the schema from nothing.</summary>
    public override string Script(DbContext db) => db.GetService<IMigrator>().GenerateScript();

    public override DbTransaction BeginSnapshot(DbConnection connection) =>
        ((SqliteConnection)connection).BeginTransaction(deferred: true);

    public override Exception Translate(Exception fault) =>
        fault is SqliteException { SqliteErrorCode: NotADatabase } ? NotALedger() : base.Translate(fault);

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
        options.UseSqlite(path.Length > 0 ? ConnectionString(staysOpen) : "", provider =>
            provider.MigrationsAssembly("Settlement.Migrations.Sqlite").MigrationsHistoryTable(historyTable)
        );

    private string ConnectionString(bool pooled) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Pooling = pooled,
            DefaultTimeout = BusySeconds,
        }.ConnectionString;

    /// <summary>
    /// It is called with the write lock held, so that the copy lacks no entry. An earlier backup is neither trusted nor replaced,
    /// as the ledger may have been restored or added to since.
    /// </summary>
    private void Backup(string stem)
    {
        var partial = Path.GetFullPath($"{stem}.partial");
        try
        {
            // SQLite would make the copy readable by all, and it holds the accounts.
            File.WriteAllBytes(partial, []);
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(partial, File.GetUnixFileMode(path));
            }

            using var reader = new SqliteConnection(ConnectionString(pooled: false));
            reader.Open();
            Query(reader, $"VACUUM INTO '{partial.Replace("'", "''", StringComparison.Ordinal)}'");
            File.Move(
                partial,
                Enumerable
                    .Range(1, int.MaxValue)
                    .Select(number => number == 1 ? $"{stem}.bak" : $"{stem}.{number}.bak")
                    .First(name => !Path.Exists(name))
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or SqliteException)
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }

            throw new LedgerUnavailableException(
                $"The ledger at {path} needs an upgrade, but no backup could be made beside it, so it has been left as "
                    + $"it was. {fault.Message}"
            );
        }
    }

    private List<string> Applied(SqliteConnection connection, DbContext db)
    {
        var history = HistoryTable(db.GetType());
        var tables = Query(connection, "SELECT name FROM sqlite_schema WHERE type = 'table'");
        if (tables.Count == 0)
        {
            return [];
        }

        if (!tables.Contains(HistoryRepository.DefaultTableName) || !tables.Contains("Entries"))
        {
            throw NotALedger();
        }

        return tables.Contains(history) ? Query(connection, $"SELECT MigrationId FROM {history} ORDER BY MigrationId") : [];
    }

    private RefusedException NotALedger() => new($"{path} is not a Settlement ledger. It has been left as it was.");

    private static List<string> Query(SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var values = new List<string>();
        do
        {
            while (reader.Read())
            {
                values.Add(reader.GetString(0));
            }
        } while (reader.NextResult());
        return values;
    }
}
