using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;

namespace Settlement.Ledger.Databases;

internal sealed class SqlServerDatabase(ServerUrl url) : Database
{
    public override string Name => url.ToString();

    protected override void Configure(DbContextOptionsBuilder options, string historyTable) => options.UseSqlServer(
        url.ConnectionString(new SqlConnectionStringBuilder
        {
            DataSource = url.Port is { } port ? $"{url.Host},{port}" : url.Host,
            InitialCatalog = url.Database,
            IntegratedSecurity = url.User is null,
            UserID = url.User ?? "",
            Password = url.Password ?? "",
            CommandTimeout = 600,
        }),
        provider => provider.MigrationsAssembly("Settlement.Migrations.SqlServer").MigrationsHistoryTable(historyTable));
}
