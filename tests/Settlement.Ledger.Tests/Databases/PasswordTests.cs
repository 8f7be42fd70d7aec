using System.Net;
using System.Net.Sockets;

namespace Settlement.Ledger.Tests.Databases;

public class PasswordTests
{
    private const string Secret = "s3cr3t";

    [Theory]
    [InlineData("postgres://me:s3cr3t@HOST/db")]
    [InlineData("postgres://me:s3cr3t%40%3B%27@HOST/db")]
    [InlineData("postgres://me@HOST/db?password=s3cr3t")]
    [InlineData("postgres://me:s3cr3t@HOST/db?nonsense=s3cr3t")]
    [InlineData("postgres://me:s3cr3t@HOST/db?timeout=s3cr3t")]
    [InlineData("postgres://me:s3cr3t@HOST")]
    [InlineData("postgres://me:s3cr3t/s3cr3t@HOST/db")]
    [InlineData("postgres://me:s3cr3t#s3cr3t@HOST/db")]
    [InlineData("postgres://me:s3cr3t@s3cr3t@HOST/db")]
    [InlineData("postgres:/me:s3cr3t@HOST/db")]
    [InlineData("me:s3cr3t@HOST")]
    [InlineData("mysql://me:s3cr3t@HOST/db")]
    [InlineData("Host=HOST;Username=me;Password=s3cr3t")]
    [InlineData("sqlserver://me:s3cr3t@HOST/db?Connect Timeout=1&ConnectRetryCount=0")]
    [InlineData("sqlserver://HOST/db;user=me;password=s3cr3t")]
    public async Task A_URL_that_is_malformed_or_leads_nowhere_is_not_echoed(string url)
    {
        // Bound but not listening, so that the port is this test's own and refuses every connection.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var outcome = await Tool.Run(
            "migrate",
            "--ledger",
            url.Replace("HOST", port.LocalEndPoint!.ToString(), StringComparison.Ordinal)
        );

        Assert.InRange(outcome.ExitCode, 2, 3);
        Assert.DoesNotContain(Secret, outcome.Output + outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("defect", outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("URL")]
    [InlineData("verify URL")]
    [InlineData("verify --ledgr URL")]
    [InlineData("verify --ledgr=URL")]
    [InlineData("runs URL")]
    [InlineData("check URL")]
    [InlineData("run 2016-10 --data URL")]
    [InlineData("verify --format URL")]
    public async Task A_URL_typed_in_the_wrong_place_is_not_echoed(string command)
    {
        var outcome = (
            await Tool.Run(command.Replace("URL", $"postgres://me:{Secret}@127.0.0.1/db", StringComparison.Ordinal).Split(' '))
        ).Refused();
        Assert.DoesNotContain(Secret, outcome.Output + outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("postgres://me:s3cr3t and s3cr3t@127.0.0.1/db")]
    [InlineData("postgres://127.0.0.1/db?password=s3cr3t and s3cr3t")]
    [InlineData("postgres://me:s3cr3t@s3cr3t@127.0.0.1/db")]
    public async Task A_password_with_a_space_or_an_at_sign_is_hidden_whole(string url)
    {
        foreach (var command in new[] { "verify", "restore", "backup", "check" })
        {
            Assert.DoesNotContain(Secret, (await Tool.Run(command, url)).Refused().Errors, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task The_message_about_a_bad_URL_is_whole() =>
        (await Tool.Run("log", "--ledger", "postgres://me:s3cr3t/x@127.0.0.1/db")).Refused(
            "scheme://user:password@host:port/database. In a password, write @ / ? # as %40 %2F %3F %23."
        );

    [Theory]
    [InlineData("The ledger at postgres://me@127.0.0.1:5432/db has no user ada@example.com.")]
    [InlineData("http://127.0.0.1:5000 sent nothing to ada@example.com.")]
    public void A_message_with_a_port_and_later_an_address_is_left_alone(string message) =>
        Assert.Equal(message, Cli.Output.Secrets.Hide(message, []));

    [Theory, On(PostgreSql), On(SqlServer)]
    public async Task Neither_a_right_password_nor_a_wrong_one_is_printed(Provider provider)
    {
        using var ledger = new TestLedger(provider);
        var url = new UriBuilder(ledger.Location);
        foreach (
            var command in new string[][]
            {
                ["runs"],
                ["migrate"],
                ["import", TestLedger.WorkedExample],
                ["run", "2016-10"],
                ["publish", "2016-10"],
                ["log"],
            }
        )
        {
            var outcome = await ledger.Run(command);
            Assert.DoesNotContain($":{url.Password}@", outcome.Output + outcome.Errors, StringComparison.Ordinal);
        }

        url.Password = Secret;
        var start = Tool.Process("verify");
        (start.Environment["SETTLEMENT_LEDGER"], start.Environment["SETTLEMENT_TRACE"]) = (url.Uri.AbsoluteUri, "1");
        var refused = (await Tool.Run(start)).Exited(3);
        Assert.DoesNotContain(Secret, refused.Output + refused.Errors, StringComparison.Ordinal);
    }
}
