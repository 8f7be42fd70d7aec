using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;

namespace Settlement.Ledger.Databases;

internal sealed class SqlServerDatabase(ServerUrl url) : Database
{
    public override string Name => url.ToString();

    private string ConnectionString =>
        field ??= url.ConnectionString(
            new SqlConnectionStringBuilder
            {
                DataSource = url.Port is { } port ? $"{url.Host},{port}" : url.Host,
                InitialCatalog = url.Database,
                IntegratedSecurity = url.User is null,
                UserID = url.User ?? "",
                Password = url.Password ?? "",
                CommandTimeout = 600,
            }
        );

    public override DbConnection Connect() => new SqlConnection(ConnectionString);

    // Every use of the database starts with this, so it is where the driver first connects.
    protected override IEnumerable<string> Applied(DbContext db)
    {
        try
        {
            return base.Applied(db);
        }
        catch (Exception fault) when (fault is NotSupportedException or ArgumentException)
        {
            var advice = fault.Message.Contains("invariant", StringComparison.OrdinalIgnoreCase)
                ? " It needs the ICU library, and DOTNET_SYSTEM_GLOBALIZATION_INVARIANT must not be set."
                : "";
            throw new LedgerUnavailableException(
                $"SQL Server's driver will not connect to {Name}: {fault.Message.ReplaceLineEndings(" ").TrimEnd('.')}.{advice}"
            );
        }
    }

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
        options.UseSqlServer(ConnectionString, provider =>
            provider.MigrationsAssembly("Settlement.Migrations.SqlServer").MigrationsHistoryTable(historyTable)
        );
}
