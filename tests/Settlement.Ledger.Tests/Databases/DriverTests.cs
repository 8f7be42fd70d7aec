using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using Npgsql;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Tests.Faults;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Databases;

/// <summary>What the ledger assumes of the three drivers.</summary>
public class DriverTests
{
    [Fact]
    public void A_URL_that_was_written_for_psql_means_the_same_here()
    {
        var plain = new NpgsqlConnectionStringBuilder(ConnectionString("postgresql://me:a%3Bb@[::1]/my%20db"));
        using var files = new Scratch();
        var authority = files.Write("ca.pem", "");
        var strict = new NpgsqlConnectionStringBuilder(
            ConnectionString(
                $"postgres://127.0.0.1/db?sslmode=verify-full&sslrootcert={Uri.EscapeDataString(authority)}&connect_timeout=7&"
                    + "application_name=settle&channel_binding=require&user=me"
            )
        );

        Assert.Equal(
            ("::1", 5432, "my db", "a;b", SslMode.Prefer),
            (plain.Host, plain.Port, plain.Database, plain.Password, plain.SslMode)
        );
        Assert.Equal(
            (SslMode.VerifyFull, authority, 7, "settle", ChannelBinding.Require, "me"),
            (
                strict.SslMode,
                strict.RootCertificate,
                strict.Timeout,
                strict.ApplicationName,
                strict.ChannelBinding,
                strict.Username
            )
        );
    }

    [Fact]
    public void SQL_Server_is_reached_only_over_TLS_with_its_certificate_checked()
    {
        var settings = new SqlConnectionStringBuilder(ConnectionString("sqlserver://127.0.0.1:1444/db"));

        Assert.Equal(
            ("127.0.0.1,1444", true, true, false, 600),
            (
                settings.DataSource,
                settings.IntegratedSecurity,
                (bool)settings.Encrypt,
                settings.TrustServerCertificate,
                settings.CommandTimeout
            )
        );
    }

    [PostgresFact]
    public async Task PGSSLMODE_is_obeyed()
    {
        using var ledger = await Empty(PostgreSql);
        var start = Tool.Process("log", "--ledger", ledger.Location);
        start.Environment["PGSSLMODE"] = "verify-full";

        Assert.Contains("could not be used", (await Tool.Run(start)).Exited(3).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_ICU_the_SQL_Server_driver_is_explained()
    {
        // Bound but not listening, so that the port is this test's own.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var start = Tool.Process(
            "log",
            "--ledger",
            $"sqlserver://me:secret@{port.LocalEndPoint}/db?Connect Timeout=1&ConnectRetryCount=0"
        );
        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";

        Assert.Contains("It needs the ICU library", (await Tool.Run(start)).Exited(3).Errors, StringComparison.Ordinal);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_file_of_several_parts_comes_back_whole_and_keeps_no_writer_waiting(Provider provider)
    {
        using var ledger = await Empty(provider);
        var (store, actor) = (
            new DatabaseLedger(Database.At(ledger.Location), Tool.Markets, SystemClock.Instance),
            new Actor("operator")
        );
        var bytes = new byte[(16 << 20) + 1000];
        new Random(1).NextBytes(bytes.AsSpan(^2000));
        var file = new OriginalFile("large.csv", Convert.ToHexStringLower(SHA256.HashData(bytes)), bytes.Length, "", () =>
            new MemoryStream(bytes)
        );
        store.Append(0, actor, [new NewEntry("note", "", "A large file") { Files = [file] }]);
        using var download = new WatchedStream(() =>
            store.Append(store.Head(), actor, [new NewEntry("note", "", "Made during the download")])
        );

        store.CopyFile(file.Sha256, download);

        Assert.True(bytes.AsSpan().SequenceEqual(download.ToArray()));
        Assert.Equal(3, store.Head());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task More_rows_are_corrected_at_once_than_a_statement_has_parameters(Provider provider)
    {
        const int rows = 2_101;
        using var ledger = await Imported(provider);
        await ledger.Import(Many("2017-01"));

        Assert.Equal([$"0 {rows}"], (await ledger.Import(Many("2017-03"))).Rows("datasets", "new", "changed"));

        static string Many(string month) =>
            Outages
            + string.Join('\n', Enumerable.Range(0, rows).Select(i => $"N{i},GAS,planned,{month}-10 09:00,{month}-10 10:00,0.1"));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Text_that_a_database_would_choke_on_or_overlook_matches_no_account(Provider provider)
    {
        using var ledger = await Empty(provider);
        var accounts = new DatabaseAccounts(Database.At(ledger.Location), SystemClock.Instance);
        var user = await accounts.Add("ada", Role.Auditor, null, null);
        var token = await accounts.NewToken(user);

        Assert.Null(await accounts.Find("ada "));
        Assert.Null(await accounts.Find("ada\0"));
        Assert.Equal(0, await accounts.Revoke(user, "\0"));
        Assert.Equal("ada", (await accounts.FindByToken(token))?.Name);
    }

    [PostgresFact]
    public async Task A_migration_that_is_cut_off_leaves_no_lock_and_no_half_schema()
    {
        using var ledger = new TestLedger(PostgreSql);
        using var proxy = new Proxy(ledger.Location, "CREATE TABLE \"Invoices\"") { Delivers = true };

        (await Tool.Run("migrate", "--ledger", proxy.Location)).Exited(3);

        using var untouched = new TestLedger(PostgreSql);
        Assert.Equal((await untouched.Do("migrate")).Text("applied"), (await ledger.Do("migrate")).Text("applied"));
    }

    /// <summary>Connects to nothing.</summary>
    private static string ConnectionString(string url)
    {
        using var db = new DbContext(Database.At(url).Options<DbContext>());
        return db.Database.GetConnectionString();
    }

    private sealed class WatchedStream(Action whenWritten) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            whenWritten();
            base.Write(buffer, offset, count);
        }
    }
}
