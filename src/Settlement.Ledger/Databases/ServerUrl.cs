using System.Data.Common;

namespace Settlement.Ledger.Databases;

/// <summary>
/// A URL of the form <c>scheme://user:password@host:port/database?key=value</c>. No message from here ever quotes it, as it may
/// hold a password.
/// </summary>
internal sealed class ServerUrl
{
    private readonly Uri uri;

    private ServerUrl(Uri uri) => this.uri = uri;

    public string Host => uri.IdnHost;

    public int? Port => uri.Port > 0 ? uri.Port : null;

    public string Database => Uri.UnescapeDataString(uri.AbsolutePath.Trim('/'));

    public string? User => uri.UserInfo.Split(':', 2) is [{ Length: > 0 } user, ..] ? Uri.UnescapeDataString(user) : null;

    public string? Password => uri.UserInfo.Split(':', 2) is [_, var password] ? Uri.UnescapeDataString(password) : null;

    public static ServerUrl Parse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri)
        && uri is { Host.Length: > 0, Fragment: "", AbsolutePath.Length: > 1 }
        && !uri.PathAndQuery.Contains('@')
        && !uri.AbsolutePath.Contains(';')
            ? new ServerUrl(uri)
            : throw new RefusedException(
                "The ledger's URL is not of the form scheme://user:password@host:port/database. "
                    + "In a password, write @ / ? # as %40 %2F %3F %23."
            );

    /// <summary>Passes the query to the driver as connection settings.</summary>
    /// <param name="translate">Puts a setting in the driver's own words.</param>
    public string ConnectionString(
        DbConnectionStringBuilder settings,
        Func<string, string, (string Name, string Value)>? translate = null
    )
    {
        var pairs = uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
        foreach (var pair in pairs.Select(pair => pair.Split('=', 2)))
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
                throw new RefusedException(
                    $"A setting after the ? in the URL of {this} is not one that the database's driver takes."
                );
            }
        }

        return settings.ConnectionString;
    }

    public override string ToString() => $"{uri.Scheme}://{(User is null ? "" : User + "@")}{uri.Authority}/{Database}";
}
