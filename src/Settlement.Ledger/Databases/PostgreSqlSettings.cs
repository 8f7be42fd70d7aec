using Npgsql;

namespace Settlement.Ledger.Databases;

/// <summary>
/// A URL that was written for <c>psql</c>, as a host's usually is, has names that Npgsql spells otherwise and modes that it takes
/// more weakly. This gives them the meanings that they have in libpq.
/// </summary>
internal static class PostgreSqlSettings
{
    private const string SystemAuthorities = "system";

    /// <param name="variable">Reads the environment.</param>
    public static NpgsqlConnectionStringBuilder Of(ServerUrl url, Func<string, string?> variable)
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port ?? NpgsqlConnection.DefaultPort,
            Database = url.Database,
            Username = url.User,
            Password = url.Password,
            CommandTimeout = 600,
            // Nothing here changes a session's state, and a reset would add a statement to every short query.
            NoResetOnClose = true,
        };

        // The driver would otherwise look for Kerberos unasked, and complain on standard error where it is not installed.
        if (variable("PGGSSENCMODE") is null)
        {
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // Npgsql reads neither of these, and someone who has set one counts on it.
        if (variable("PGSSLMODE") is { Length: > 0 } mode)
        {
            settings.SslMode = Choice<SslMode>(
                mode,
                "PGSSLMODE must be disable, allow, prefer, require, verify-ca or verify-full."
            );
        }

        if (variable("PGCHANNELBINDING") is { Length: > 0 } binding)
        {
            settings.ChannelBinding = Choice<ChannelBinding>(binding, "PGCHANNELBINDING must be disable, prefer or require.");
        }

        url.Apply(settings, FromLibpq);
        if (Authority(settings, variable) is var authority and not SystemAuthorities)
        {
            TrustOnly(authority, settings);
        }
        else
        {
            TrustSystem(settings, variable);
        }

        return settings;
    }

    private static T Choice<T>(string word, string otherwise)
        where T : struct, Enum =>
        Enum.TryParse<T>(word.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out var known)
        && char.IsLetter(word[0])
            ? known
            : throw new RefusedException(otherwise);

    private static (string Name, string Value) FromLibpq(string name, string value) =>
        name.ToLowerInvariant() switch
        {
            "sslmode" => (name, value.Replace("-", "", StringComparison.Ordinal)),
            "ssl" when value == "true" => ("SSL Mode", nameof(SslMode.Require)),
            "sslrootcert" => ("Root Certificate", value),
            "sslcert" => ("SSL Certificate", value),
            "gssencmode" => ("GSS Encryption Mode", value),
            "connect_timeout" => ("Timeout", value),
            "user" => ("Username", value),
            _ => (name.Replace('_', ' '), value),
        };

    /// <summary>The file of trusted authorities, from the three places where libpq looks for it.</summary>
    private static string? Authority(NpgsqlConnectionStringBuilder settings, Func<string, string?> variable)
    {
        var (home, folder) = OperatingSystem.IsWindows()
            ? (variable("APPDATA"), "postgresql")
            : (variable("HOME"), ".postgresql");
        var usual = Path.Join(home, folder, "root.crt");
        return Array.Find(
            [settings.RootCertificate, variable("PGSSLROOTCERT"), home is not null && File.Exists(usual) ? usual : null],
            name => name?.Length > 0
        );
    }

    private static void TrustOnly(string? authority, NpgsqlConnectionStringBuilder settings)
    {
        if (authority is null && settings.SslMode == SslMode.VerifyCA)
        {
            throw new RefusedException(
                "sslmode=verify-ca needs sslrootcert, or any public authority's certificate would pass. Give it, "
                    + "or use verify-full."
            );
        }

        if (authority is not null && settings.SslMode is SslMode.Require or SslMode.VerifyCA or SslMode.VerifyFull)
        {
            settings.RootCertificate = File.Exists(authority)
                ? authority
                : throw new RefusedException($"The file of trusted authorities for PostgreSQL, {authority}, does not exist.");
            settings.SslMode = settings.SslMode == SslMode.Require ? SslMode.VerifyCA : settings.SslMode;
        }
    }

    /// <summary>
    /// Anyone can have a certificate from a public authority, so only one with the server's name shows anything.
    /// </summary>
    private static void TrustSystem(NpgsqlConnectionStringBuilder settings, Func<string, string?> variable)
    {
        if (settings.ShouldSerialize("SSL Mode") && settings.SslMode != SslMode.VerifyFull)
        {
            throw new RefusedException("sslrootcert=system needs sslmode=verify-full, or no sslmode.");
        }

        // Npgsql would read the variable for itself, and take it for the name of a file.
        if (variable("PGSSLROOTCERT") is { Length: > 0 })
        {
            throw new RefusedException("To trust the system's authorities, unset PGSSLROOTCERT and give sslmode=verify-full.");
        }

        (settings.SslMode, settings.RootCertificate) = (SslMode.VerifyFull, null);
    }
}
