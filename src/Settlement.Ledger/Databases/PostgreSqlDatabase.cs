using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Settlement.Ledger.Databases;

internal sealed class PostgreSqlDatabase(ServerUrl url) : Database
{
    public override string Name => url.ToString();

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) => options.UseNpgsql(
        url.ConnectionString(new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port ?? NpgsqlConnection.DefaultPort,
            Database = url.Database,
            Username = url.User,
            Password = url.Password,
            CommandTimeout = 600,

            // The driver would otherwise look for Kerberos, and complain on standard error where it is not installed.
            GssEncryptionMode = GssEncryptionMode.Disable,
        }),
        provider => provider.MigrationsAssembly("Settlement.Migrations.PostgreSql").MigrationsHistoryTable(historyTable));
}
