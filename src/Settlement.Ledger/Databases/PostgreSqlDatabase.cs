using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Settlement.Ledger.Databases;

internal sealed class PostgreSqlDatabase(ServerUrl url) : ServerDatabase(url)
{
    private string ConnectionString => field ??= PostgreSqlSettings.Of(Url, Environment.GetEnvironmentVariable).ConnectionString;

    public override DbConnection Connect() => new NpgsqlConnection(ConnectionString);

    public override DbTransaction BeginSnapshot(DbConnection connection) =>
        connection.BeginTransaction(IsolationLevel.RepeatableRead);

    public override (string Before, string After) KeepingIdentity(string table, string column) =>
        ("", $"""SELECT setval(pg_get_serial_sequence('"{table}"', '{column}'), MAX("{column}")) FROM "{table}" """);

    protected override bool SaysMissing(DbException fault) => fault.SqlState == PostgresErrorCodes.InvalidCatalogName;

    protected override bool SaysTryAgain(DbException fault) =>
        fault.SqlState is PostgresErrorCodes.DeadlockDetected or PostgresErrorCodes.SerializationFailure;

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
        options.UseNpgsql(ConnectionString, provider =>
            provider.MigrationsAssembly("Settlement.Migrations.PostgreSql").MigrationsHistoryTable(historyTable)
        );
}
