using Microsoft.EntityFrameworkCore;
using Settlement.Ledger.Databases;

namespace Settlement.Testing;

public enum Provider
{
    Sqlite,
    PostgreSql,
    SqlServer,
}

/// <summary>
/// An empty database with no schema, which is dropped afterwards. On SQLite it is the path of a file that is not there yet.
/// </summary>
internal sealed class TestDatabase : IDisposable
{
    private readonly Scratch? folder;
    private readonly string name = $"settlement_test_{Guid.NewGuid():N}";

    public TestDatabase(Provider provider)
    {
        Provider = provider;
        if (provider == Provider.Sqlite)
        {
            folder = new Scratch();
            Location = folder["settlement.db"];
        }
        else
        {
            Execute(Server(provider), $"CREATE DATABASE {name}");
            Location = new UriBuilder(Server(provider)) { Path = name }
                .Uri
                .AbsoluteUri;
        }
    }

    public Provider Provider { get; }

    /// <summary>What to give as <c>--ledger</c>.</summary>
    public string Location { get; }

    /// <summary>Why a test cannot use the provider here, or null if it can.</summary>
    public static string? Unavailable(Provider provider) =>
        provider == Provider.Sqlite || Server(provider).Length > 0
            ? null
            : $"Needs {Variable(provider)}, the URL of a server on which tests may create "
                + $"databases.{(provider == Provider.PostgreSql ? " To start one: source .ci/postgres && start_postgres" : "")}";

    /// <summary>Runs SQL behind the product's back.</summary>
    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql) => Execute(Location, sql);

    public void Dispose()
    {
        folder?.Dispose();
        if (folder is null)
        {
            Execute(
                Server(Provider),
                Provider == Provider.PostgreSql
                    ? $"DROP DATABASE {name} WITH (FORCE)"
                    : $"ALTER DATABASE {name} SET SINGLE_USER WITH ROLLBACK IMMEDIATE; DROP DATABASE {name}"
            );
        }
    }

    private static string Variable(Provider provider) =>
        provider == Provider.PostgreSql ? "SETTLEMENT_TEST_POSTGRES" : "SETTLEMENT_TEST_SQLSERVER";

    private static string Server(Provider provider) => Environment.GetEnvironmentVariable(Variable(provider)) ?? "";

    private static int Execute(string location, string sql)
    {
        using var db = new DbContext(Database.At(location).Options<DbContext>());
        db.Database.OpenConnection();
        using var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = sql;
        return command.ExecuteNonQuery();
    }
}
