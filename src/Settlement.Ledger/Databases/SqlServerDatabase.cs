using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Databases;

internal sealed class SqlServerDatabase(ServerUrl url) : ServerDatabase(url)
{
    private const int Deadlock = 1205;
    private const int CannotOpenDatabase = 4060;

    // Without row versions, every reader waits for an import to end, and can deadlock with it.
    private const string HasRowVersions = "SELECT is_read_committed_snapshot_on FROM sys.databases WHERE name = DB_NAME()";

    // It needs the database to itself, and would otherwise wait for ever for a portal to stop.
    private const string UseRowVersions =
        $"IF ({HasRowVersions}) = 0 ALTER DATABASE CURRENT SET READ_COMMITTED_SNAPSHOT ON WITH NO_WAIT;";

    // The server gives one error for both.
    protected override string Absence => $"{base.Absence}, or this login may not use it";

    private string ConnectionString => field ??= Settings();

    public override DbConnection Connect() => new SqlConnection(ConnectionString);

    public override void RequireFit()
    {
        base.RequireFit();
        if (Run(HasRowVersions) is false)
        {
            throw new RefusedException(
                $"The database at {Name} needs READ_COMMITTED_SNAPSHOT, which is off.",
                new Remedy.MigrateLedger()
            );
        }
    }

    public override IReadOnlyList<string> Migrate(DbContext db)
    {
        // One that EF Core creates has it already.
        if (!IsMissing() && Run(HasRowVersions) is false)
        {
            try
            {
                // Idle connections of this process would be in the way too.
                SqlConnection.ClearAllPools();
                Run(UseRowVersions);
            }
            catch (SqlException fault)
            {
                throw new LedgerUnavailableException(
                    $"READ_COMMITTED_SNAPSHOT could not be turned on at {Name} ({Words(fault)}). "
                        + "That needs the ALTER permission, and every other connection to the database closed."
                );
            }
        }

        return base.Migrate(db);
    }

    public override string Script(DbContext db) => (db is LedgerContext ? $"{UseRowVersions}\nGO\n\n" : "") + base.Script(db);

    // The server moves the identity on by itself.
    public override (string Before, string After) KeepingIdentity(string table, string column) =>
        ($"SET IDENTITY_INSERT [{table}] ON", $"SET IDENTITY_INSERT [{table}] OFF");

    protected override bool SaysMissing(DbException fault) => fault is SqlException { Number: CannotOpenDatabase };

    protected override bool SaysTryAgain(DbException fault) => fault is SqlException { Number: Deadlock };

    // Every use of the database starts with this, so it is where the driver first connects.
    protected override DbConnection Open()
    {
        try
        {
            return base.Open();
        }
        catch (Exception fault) when (fault is NotSupportedException or ArgumentException)
        {
            var advice = fault.Message.Contains("invariant", StringComparison.OrdinalIgnoreCase)
                ? " It needs the ICU library, and DOTNET_SYSTEM_GLOBALIZATION_INVARIANT must not be set."
                : "";
            throw new LedgerUnavailableException($"SQL Server's driver will not connect to {Name}: {Words(fault)}.{advice}");
        }
    }

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
        options.UseSqlServer(ConnectionString, provider =>
            provider.MigrationsAssembly("Settlement.Migrations.SqlServer").MigrationsHistoryTable(historyTable)
        );

    private object? Run(string sql)
    {
        using var connection = Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private string Settings()
    {
        var settings = new SqlConnectionStringBuilder
        {
            DataSource = $"{Url.Host}{Url.Instance}{(Url.Port is null ? "" : ",")}{Url.Port}",
            InitialCatalog = Url.Database,
            UserID = Url.User ?? "",
            Password = Url.Password ?? "",
            CommandTimeout = 600,
        };
        Url.Apply(settings);

        // With integrated security, the driver passes over a user and a password without a word.
        if (!settings.ShouldSerialize("Integrated Security"))
        {
            settings.IntegratedSecurity = settings is { UserID: "", Authentication: SqlAuthenticationMethod.NotSpecified };
        }

        return settings.IntegratedSecurity && (settings.UserID + settings.Password).Length > 0
            ? throw new RefusedException(
                $"The URL of {Name} must have both a user and a password or, for integrated security, neither."
            )
            : settings.ConnectionString;
    }
}
