using System.Data.Common;
using System.Text.RegularExpressions;

namespace Settlement.Ledger.Databases;

/// <summary>
/// A URL of the form <c>scheme://user:password@host:port/database?key=value</c>. No message from here ever quotes it, as it may
/// hold a password.
/// </summary>
internal sealed partial class ServerUrl
{
    private readonly Uri uri;

    private ServerUrl(Uri uri, string host, string instance) => (this.uri, Host, Instance) = (uri, host, instance);

    public string Host { get; }

    /// <summary>A named instance of SQL Server with its backslash, or nothing.</summary>
    public string Instance { get; }

    /// <summary>The host, with any instance and port.</summary>
    public string Server => Instance.Length == 0 ? uri.Authority : $"{Host}{Instance}{(Port is null ? "" : ":")}{Port}";

    public int? Port => uri.Port > 0 ? uri.Port : null;

    public string Database => Uri.UnescapeDataString(uri.AbsolutePath.Trim('/'));

    public string? User => uri.UserInfo.Split(':', 2) is [{ Length: > 0 } user, ..] ? Uri.UnescapeDataString(user) : null;

    public string? Password => uri.UserInfo.Split(':', 2) is [_, var password] ? Uri.UnescapeDataString(password) : null;

    public static ServerUrl Parse(string text)
    {
        // No URI's host has a backslash, so another stands in for it while the rest is parsed.
        var named = NamedInstance().Match(text);
        var isUri = Uri.TryCreate(named.Success ? named.Result("$`host$'") : text, UriKind.Absolute, out var uri);
        if (
            !isUri
            || uri is not { Host.Length: > 0, Fragment: "", AbsolutePath.Length: > 1 }
            || uri.PathAndQuery.Contains('@')
            || uri.AbsolutePath.Contains(';')
        )
        {
            throw new RefusedException(
                "The ledger's URL is not of the form scheme://user:password@host:port/database. "
                    + "In a password, write @ / ? # as %40 %2F %3F %23."
            );
        }

        return named.Success
            ? new ServerUrl(uri, named.Groups["host"].Value, $"\\{named.Groups["instance"].Value}")
            : new ServerUrl(uri, uri.IdnHost, "");
    }

    /// <summary>Passes the query to the driver as connection settings.</summary>
    /// <param name="translate">Puts a setting in the driver's own words.</param>
    public void Apply(DbConnectionStringBuilder settings, Func<string, string, (string Name, string Value)>? translate = null)
    {
        var pairs = uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, pair) in pairs.Select(pair => pair.Split('=', 2)).Index())
        {
            try
            {
                var (name, value) = (Uri.UnescapeDataString(pair[0]), Uri.UnescapeDataString(pair[^1]));
                (name, value) = translate?.Invoke(name, value) ?? (name, value);
                settings[name] = value;
            }
            catch (Exception fault)
                when (fault
                        is ArgumentException
                            or FormatException
                            or KeyNotFoundException
                            or NotSupportedException
                            or OverflowException
                )
            {
                // Even its name may be the end of a password that has an & in it.
                throw new RefusedException(
                    $"Setting {index + 1} after the ? in the URL of {this} is not one that the database's driver takes."
                );
            }
        }
    }

    public override string ToString() => $"{uri.Scheme}://{(User is null ? "" : User + "@")}{Server}/{Database}";

    [GeneratedRegex(
        @"(?<=^sqlserver://(?:[^/?#]*@)?)(?<host>[\w.()-]+)(?:\\|%5C)(?<instance>[\w$]+)(?=(?::\d+)?/)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NamedInstance();
}
