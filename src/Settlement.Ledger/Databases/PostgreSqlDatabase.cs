using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Settlement.Ledger.Databases;

internal sealed class PostgreSqlDatabase(ServerUrl url) : Database
{
    public override string Name => url.ToString();

    private string ConnectionString => field ??= Settings();

    public override DbConnection Connect() => new NpgsqlConnection(ConnectionString);

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
        options.UseNpgsql(ConnectionString, provider =>
            provider.MigrationsAssembly("Settlement.Migrations.PostgreSql").MigrationsHistoryTable(historyTable)
        );

    private string Settings()
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port ?? NpgsqlConnection.DefaultPort,
            Database = url.Database,
            Username = url.User,
            Password = url.Password,
            CommandTimeout = 600,
        };

        // The driver would otherwise look for Kerberos unasked, and complain on standard error where it is not installed.
        if (Environment.GetEnvironmentVariable("PGGSSENCMODE") is null)
        {
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // Npgsql does not read this variable, and someone who has set it counts on it.
        if (Environment.GetEnvironmentVariable("PGSSLMODE") is { Length: > 0 } mode)
        {
            settings.SslMode = Enum.TryParse<SslMode>(FromLibpq("sslmode", mode).Value, ignoreCase: true, out var known)
                ? known
                : throw new RefusedException("PGSSLMODE must be disable, allow, prefer, require, verify-ca or verify-full.");
        }

        return url.ConnectionString(settings, FromLibpq);
    }

    /// <summary>
    /// A URL that was written for <c>psql</c>, as a host's usually is, has names and values that Npgsql spells otherwise.
    /// </summary>
    private static (string Name, string Value) FromLibpq(string name, string value) =>
        name.ToLowerInvariant() switch
        {
            "sslmode" => (name, value.Replace("-", "", StringComparison.Ordinal)),
            "sslrootcert" => ("Root Certificate", value),
            "sslcert" => ("SSL Certificate", value),
            "connect_timeout" => ("Timeout", value),
            "user" => ("Username", value),
            _ => (name.Replace('_', ' '), value),
        };
}
