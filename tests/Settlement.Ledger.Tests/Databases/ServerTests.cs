using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.Data.SqlClient;
using Settlement.Ledger.Databases;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Databases;

/// <summary>What a server's administrator meets.</summary>
public class ServerTests
{
    [PostgresFact]
    public async Task A_mistyped_database_is_said_not_to_exist_and_migrate_warns_that_it_made_it()
    {
        using var ledger = new TestLedger(PostgreSql);
        using var backup = await Imported(Sqlite);
        var name = $"{new Uri(ledger.Location).Segments[^1]}x";
        try
        {
            foreach (
                var command in new string[][]
                {
                    ["verify"],
                    ["import", WorkedExample],
                    ["users", "list"],
                    ["backup", ledger.Files["backup.db"]],
                    ["restore", backup.Location],
                }
            )
            {
                (await Tool.Run([.. command, "--ledger", $"{ledger.Location}x"])).Refused(
                    $"The database \"{name}\" does not exist"
                );
            }

            Assert.Contains(
                "NEW, EMPTY",
                (await Tool.Run("migrate", "--ledger", $"{ledger.Location}x")).Succeeded().Errors,
                StringComparison.Ordinal
            );
            Assert.Empty((await ledger.Run("migrate")).Succeeded().Errors);
        }
        finally
        {
            ledger.Database.Execute($"DROP DATABASE IF EXISTS {name} WITH (FORCE)");
        }
    }

    [Fact]
    public async Task Migrate_warns_when_it_makes_a_file()
    {
        using var ledger = new TestLedger(Sqlite);

        Assert.Contains("NEW, EMPTY", (await ledger.Run("migrate")).Succeeded().Errors, StringComparison.Ordinal);
        Assert.Equal("False", (await ledger.Do("migrate")).Text("created"));
    }

    [PostgresFact]
    public async Task The_least_grants_do_the_daily_work_and_an_auditors_do_not_reach_the_accounts()
    {
        const string Chain = """ "Entries", "Files", "FileParts", "Facts", "Readings", "Runs", "Publications", "Invoices" """;
        using var ledger = await Empty(PostgreSql);
        var (service, auditor) = ($"service_{Guid.NewGuid():N}", $"auditor_{Guid.NewGuid():N}");
        ledger.Database.Execute(
            $"""
            CREATE ROLE {service} LOGIN PASSWORD 'made-up';
            CREATE ROLE {auditor} LOGIN PASSWORD 'made-up';
            GRANT SELECT ON ALL TABLES IN SCHEMA public TO {service};
            GRANT INSERT ON {Chain} TO {service};
            GRANT INSERT, UPDATE, DELETE ON "Users", "Secrets", "DataProtectionKeys" TO {service};
            GRANT SELECT ON {Chain}, "__EFMigrationsHistory" TO {auditor};
            """
        );
        try
        {
            (await As(service, "import", WorkedExample)).Succeeded();
            foreach (
                var command in new[]
                {
                    "run 2016-10",
                    "publish 2016-10",
                    "users add ada --role auditor",
                    "users token ada",
                    "users disable ada",
                    "migrate",
                }
            )
            {
                (await As(service, command.Split(' '))).Succeeded();
            }

            (await As(service, "backup", ledger.Files["whole.db"])).Succeeded();
            (await As(auditor, "verify")).Succeeded();
            (await As(auditor, "backup", ledger.Files["audit.db"], "--for-auditor")).Succeeded();
            Assert.Contains(
                "permission denied",
                (await As(auditor, "backup", ledger.Files["more.db"])).Exited(3).Errors,
                StringComparison.Ordinal
            );
            (await Tool.Run("migrate", "--ledger", $"{UrlOf(service)}x")).Refused("does not exist", "could not be created");
        }
        finally
        {
            ledger.Database.Execute($"DROP OWNED BY {service}, {auditor}; DROP ROLE {service}, {auditor}");
        }

        string UrlOf(string role) =>
            new UriBuilder(ledger.Location) { UserName = role, Password = "made-up" }
                .Uri
                .AbsoluteUri;

        Task<Outcome> As(string role, params string[] command) => Tool.Run([.. command, "--ledger", UrlOf(role)]);
    }

    [PostgresFact]
    public async Task An_entry_and_an_account_that_are_stopped_by_a_deadlock_are_stored_once()
    {
        using var ledger = await Empty(PostgreSql);

        // A sequence is not rolled back, so every other try fails.
        ledger.Database.Execute(
            """
            CREATE SEQUENCE tries;
            CREATE FUNCTION stop() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                IF nextval('tries') % 2 = 1 THEN RAISE deadlock_detected; END IF;
                RETURN NEW;
            END $$;
            CREATE TRIGGER stop BEFORE INSERT ON "Entries" FOR EACH ROW EXECUTE FUNCTION stop();
            """
        );
        await ledger.Do("import", WorkedExample);
        ledger.Database.Execute("""DROP TRIGGER stop ON "Entries" """);
        ledger.Database.Execute("""CREATE TRIGGER stop BEFORE INSERT ON "Users" FOR EACH ROW EXECUTE FUNCTION stop()""");
        await ledger.Do("users", "add", "ada", "--role", "auditor");

        Assert.Equal(["import", "account"], (await ledger.Do("log")).Rows("entries", "kind"));
        Assert.Equal(["ada"], (await ledger.Do("users", "list")).Rows("users", "name"));
    }

    [Theory]
    [InlineData(1205, 5)]
    [InlineData(2627, 1)]
    public void On_SQL_Server_only_a_deadlock_is_tried_again_and_not_for_ever(int error, int expected)
    {
        var tries = 0;

        Assert.Throws<LedgerUnavailableException>(() =>
            Database
                .At("sqlserver://127.0.0.1/db")
                .Guard<int>(() =>
                {
                    tries++;
                    throw new InvalidOperationException("As EF Core wraps it.", Fault(error));
                })
        );

        Assert.Equal(expected, tries);
    }

    [Theory]
    [InlineData(@"sqlserver://me:pw@sql1\SQLEXPRESS/db", @"sql1\SQLEXPRESS", "me")]
    [InlineData("SQLSERVER://sql1.example%5csqlexpress:1444/db", @"sql1.example\sqlexpress,1444", "")]
    [InlineData(@"sqlserver://.\SQLEXPRESS/db", @".\SQLEXPRESS", "")]
    [InlineData(@"sqlserver://(localdb)\MSSQLLocalDB/db", @"(localdb)\MSSQLLocalDB", "")]
    [InlineData("sqlserver://me:a%5Cb@sql1/db", "sql1", "me")]
    [InlineData("sqlserver://sql1/db?User ID=me&Password=pw", "sql1", "me")]
    [InlineData("sqlserver://sql1/db?uid=me&pwd=pw", "sql1", "me")]
    public void A_SQL_Server_URL_names_its_instance_and_a_user_turns_integrated_security_off(
        string url,
        string source,
        string user
    )
    {
        // The connection is never opened.
        using var connection = Database.At(url).Connect();
        var settings = new SqlConnectionStringBuilder(connection.ConnectionString);

        Assert.Equal(
            (source, "db", user, user.Length == 0),
            (settings.DataSource, settings.InitialCatalog, settings.UserID, settings.IntegratedSecurity)
        );
    }

    [Theory]
    [InlineData("sqlserver://sql1/db?Password=pw")]
    [InlineData("sqlserver://me:pw@sql1/db?Trusted_Connection=yes")]
    public void A_password_that_integrated_security_would_pass_over_is_refused(string url) =>
        Assert.Throws<RefusedException>(() => Database.At(url).Connect());

    [Fact]
    public async Task The_SQL_Server_script_turns_row_versions_on_before_any_transaction()
    {
        var script = (await Tool.Run("migrate", "--script", "--ledger", "sqlserver://127.0.0.1/db")).Succeeded().Output;

        Assert.Contains("SET READ_COMMITTED_SNAPSHOT ON", script.Split("\nGO\n")[0], StringComparison.Ordinal);
        Assert.DoesNotContain("BEGIN TRANSACTION", script.Split("\nGO\n")[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--ledger:")]
    [InlineData("--ledger=")]
    [InlineData("SETTLEMENT_LEDGER")]
    public async Task However_SQL_Server_is_named_its_driver_gets_as_far_as_the_network(string way)
    {
        // Bound but not listening, so that the port is this test's own.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var url = $"SqlServer://me:secret@{port.LocalEndPoint}/db?Connect Timeout=1&ConnectRetryCount=0";
        var start = way.StartsWith('-') ? Tool.Process("log", way + url) : Tool.Process("log");
        start.Environment["SETTLEMENT_LEDGER"] = way.StartsWith('-') ? "" : url;
        start.Environment.Remove("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT");

        Assert.Contains("network-related", (await Tool.Run(start)).Exited(3).Errors, StringComparison.Ordinal);
    }

    /// <summary>The driver has no public way to make its exception.</summary>
    private static SqlException Fault(int number)
    {
        const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Instance;
        var error = (SqlError)RuntimeHelpers.GetUninitializedObject(typeof(SqlError));
        typeof(SqlError)
            .GetFields(Hidden)
            .Single(field =>
                field.Name.Contains("number", StringComparison.OrdinalIgnoreCase)
                && !field.Name.Contains("line", StringComparison.OrdinalIgnoreCase)
            )
            .SetValue(error, number);
        var errors = (SqlErrorCollection)Activator.CreateInstance(typeof(SqlErrorCollection), nonPublic: true);
        typeof(SqlErrorCollection).GetMethod("Add", Hidden).Invoke(errors, [error]);
        var fault = (SqlException)RuntimeHelpers.GetUninitializedObject(typeof(SqlException));
        typeof(SqlException)
            .GetFields(Hidden)
            .Single(field => field.FieldType == typeof(SqlErrorCollection))
            .SetValue(fault, errors);
        return fault;
    }
}
