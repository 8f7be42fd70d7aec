using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Tests.Databases;

/// <summary>What libpq's documentation says of each <c>sslmode</c>.</summary>
public class TlsTests
{
    private static readonly string Authority = Environment.GetEnvironmentVariable("SETTLEMENT_TEST_POSTGRES_AUTHORITY") ?? "";

    [Theory]
    [InlineData("", "", SslMode.Prefer, false)]
    [InlineData("sslmode=allow", "", SslMode.Allow, false)]
    [InlineData("sslmode=require", "", SslMode.Require, false)]
    [InlineData("ssl=true&gssencmode=disable", "", SslMode.Require, false)]
    [InlineData("sslmode=require&sslrootcert=FILE", "", SslMode.VerifyCA, true)]
    [InlineData("sslrootcert=FILE", "PGSSLMODE=require", SslMode.VerifyCA, true)]
    [InlineData("sslmode=require", "PGSSLROOTCERT=FILE", SslMode.VerifyCA, true)]
    [InlineData("sslmode=require", "HOME=FOLDER APPDATA=FOLDER", SslMode.VerifyCA, true)]
    [InlineData("sslmode=disable", "PGSSLMODE=verify-full", SslMode.Disable, false)]
    [InlineData("sslmode=verify-full&sslrootcert=FILE", "", SslMode.VerifyFull, true)]
    [InlineData("sslmode=verify-full", "", SslMode.VerifyFull, false)]
    [InlineData("sslrootcert=system", "", SslMode.VerifyFull, false)]
    public void A_mode_is_as_strict_as_in_psql(string query, string environment, SslMode mode, bool hasAuthority)
    {
        var settings = Settings(query, environment);

        Assert.Equal((mode, hasAuthority), (settings.SslMode, settings.RootCertificate is not null));
    }

    [Theory]
    [InlineData("sslmode=verify-ca", "", "needs sslrootcert")]
    [InlineData("sslmode=require&sslrootcert=system", "", "needs sslmode=verify-full")]
    [InlineData("sslmode=prefer&sslrootcert=system", "", "needs sslmode=verify-full")]
    [InlineData("sslmode=require&sslrootcert=mistyped.pem", "", "mistyped.pem, does not exist")]
    [InlineData("sslmode=verify-full&sslcrl=FILE", "", "Setting 2")]
    [InlineData("", "PGSSLMODE=strict", "PGSSLMODE must be")]
    [InlineData("", "PGCHANNELBINDING=yes", "PGCHANNELBINDING must be")]
    public void What_would_check_less_than_it_says_is_refused(string query, string environment, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<RefusedException>(() => Settings(query, environment)).Problems.Errors[0].Cause,
            StringComparison.Ordinal
        );

    [TlsFact]
    public async Task A_server_whose_certificate_is_not_from_the_named_authority_is_not_used()
    {
        using var ledger = await TestLedger.Empty(PostgreSql);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var other = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        var wrong = ledger.Files.Write("other.pem", other.ExportCertificatePem());

        (await Tool.Run(Log("sslmode=require"))).Succeeded();
        foreach (var mode in new[] { "require", "verify-ca", "verify-full" })
        {
            (await Tool.Run(Log($"sslmode={mode}&sslrootcert={Authority}"))).Succeeded();
            Assert.Contains(
                "certificate",
                (await Tool.Run(Log($"sslmode={mode}&sslrootcert={wrong}"))).Exited(3).Errors,
                StringComparison.Ordinal
            );
        }

        (await Tool.Run(Log("sslrootcert=system"))).Exited(3);

        // The named authority takes the place of the system's.
        var trusting = Tool.Process(Log($"sslmode=require&sslrootcert={wrong}"));
        trusting.Environment["SSL_CERT_FILE"] = Authority;
        (await Tool.Run(trusting)).Exited(3);

        string[] Log(string query) => ["log", "--ledger", $"{ledger.Location}?{query}"];
    }

    /// <summary>Connects to nothing.</summary>
    private static NpgsqlConnectionStringBuilder Settings(string query, string environment)
    {
        using var home = new Scratch();
        var file = home.Write(OperatingSystem.IsWindows() ? "postgresql/root.crt" : ".postgresql/root.crt", "");
        var variables = environment
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1].Replace("FILE", file).Replace("FOLDER", home.Root));
        return PostgreSqlSettings.Of(
            ServerUrl.Parse($"postgres://127.0.0.1/db?{query.Replace("FILE", Uri.EscapeDataString(file))}"),
            variables.GetValueOrDefault
        );
    }

    private sealed class TlsFactAttribute : FactAttribute
    {
        public TlsFactAttribute() =>
            Skip = TestDatabase.Unavailable(PostgreSql)
                ?? (Authority.Length > 0 ? null : "Needs SETTLEMENT_TEST_POSTGRES_AUTHORITY, which start_postgres sets.");
    }
}
