using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Settlement.Domain.Market;

namespace Settlement.Ledger.Databases;

/// <summary>A ledger in one file. It needs no set-up, and migrates itself after keeping a backup.</summary>
internal sealed class SqliteDatabase(string path, bool staysOpen) : Database
{
    private const int NotADatabase = 26;
    private const int BusySeconds = 120;

    public override string Name => path;

    public override bool Exists => File.Exists(path);

    public override void MakeReady(DbContext db)
    {
        if (!Exists)
        {
            throw new RefusedException($"There is no ledger at {path}. Start one with settlement import, name another with --ledger, or work straight from files with --data.");
        }

        Migrate(db);
    }

    /// <summary>
    /// One transaction of its own. EF's migrator takes a lock by writing a row, and a process killed while it held that
    /// would leave every later one waiting for ever.
    /// </summary>
    public override IReadOnlyList<string> Migrate(DbContext db)
    {
        if (path.Length == 0 || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new RefusedException($"--ledger \"{path}\" must name a file in a folder that exists.");
        }

        using var connection = new SqliteConnection(ConnectionString(pooled: false));
        connection.Open();
        var applied = Applied(connection, db);
        if (Pending(db, applied) is not [var next, ..])
        {
            return [];
        }

        if (applied.Count > 0 && $"{path}.before-{next}.bak" is var backup && !File.Exists(backup))
        {
            var partial = $"{backup}.{Path.GetRandomFileName()}";
            Query(connection, $"VACUUM INTO '{Path.GetFullPath(partial).Replace("'", "''", StringComparison.Ordinal)}'");
            File.Move(partial, backup, overwrite: true);
        }

        var script = db.GetService<IMigrator>().GenerateScript(applied.LastOrDefault(), options: MigrationsSqlGenerationOptions.NoTransactions);

        // The journal is left as a rollback journal: a file with a write-ahead log cannot be read from a folder that is read-only.
        Query(connection, "PRAGMA foreign_keys = OFF");
        using var transaction = connection.BeginTransaction();

        // Another process may have migrated it while this one waited.
        var pending = Pending(db, Applied(connection, db));
        if (pending.Count > 0)
        {
            Query(connection, script);
            transaction.Commit();
        }

        return pending;
    }

    /// <summary>An open connection keeps pages in memory, and would not notice bytes changed behind SQLite's back.</summary>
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

    public override Exception Explain(Exception fault) => fault is SqliteException { SqliteErrorCode: NotADatabase } ? NotALedger() : base.Explain(fault);

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
        options.UseSqlite(path.Length > 0 ? ConnectionString(staysOpen) : "", provider => provider.MigrationsAssembly("Settlement.Migrations.Sqlite").MigrationsHistoryTable(historyTable));

    private string ConnectionString(bool pooled) => new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = pooled, DefaultTimeout = BusySeconds }.ConnectionString;

    private List<string> Applied(SqliteConnection connection, DbContext db)
    {
        var history = HistoryTable(db.GetType());
        var tables = Query(connection, "SELECT name FROM sqlite_schema WHERE type = 'table'");
        return tables.Count == 0 ? []
            : !tables.Contains(HistoryRepository.DefaultTableName) || !tables.Contains("Entries") ? throw NotALedger()
            : tables.Contains(history) ? Query(connection, $"SELECT MigrationId FROM {history} ORDER BY MigrationId")
            : [];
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
        }
        while (reader.NextResult());
        return values;
    }
}
