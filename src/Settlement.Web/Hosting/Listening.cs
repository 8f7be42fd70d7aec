using System.Net;
using System.Net.Sockets;

namespace Settlement.Web.Hosting;

internal static class Listening
{
    /// <summary>
    /// Refuses what the server would misread: it takes any host name but localhost to mean every address of the machine.
    /// </summary>
    /// <returns>Warnings.</returns>
    public static Problems Check(string urls, bool hasCertificate = false)
    {
        var (problems, hasTls) = (new Problems(), false);
        foreach (var url in urls.Split(';', StringSplitOptions.TrimEntries))
        {
            if (
                !Uri.TryCreate(url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal), UriKind.Absolute, out var uri)
                || uri is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
                || (uri.Host == "localhost" ? uri.Port == 0 : !IPAddress.TryParse(uri.Host, out _))
            )
            {
                problems.Error(
                    "--urls takes http:// or https://, then localhost or an IP address, then a port, "
                        + "such as http://127.0.0.1:5000; "
                        + $"not {url}. The portal's own name belongs in DNS and in its certificate."
                );
            }
            else if (uri.Scheme == Uri.UriSchemeHttps)
            {
                hasTls = true;
            }
            else if (!uri.IsLoopback)
            {
                problems.Warn(
                    $"{url} can be reached from other machines, and is not encrypted. "
                        + "Serve https:// with --certificate, or on 127.0.0.1 behind a proxy that has TLS."
                );
            }
        }

        problems.RefuseOnError();
        if (hasTls != hasCertificate)
        {
            throw new RefusedException(
                hasTls
                    ? "An https:// address needs a certificate: give --certificate and --key as PEM files, "
                        + "or --certificate as a PFX file."
                    : "A certificate was given, but no address in --urls starts with https://, so nothing would be encrypted."
            );
        }

        return problems;
    }

    /// <summary>Serves until Ctrl+C or SIGTERM, and then until the requests under way are answered.</summary>
    public static async Task UntilStopped(WebApplication portal, Action<IEnumerable<string>> started)
    {
        await using (portal)
        {
            try
            {
                await portal.StartAsync();
            }
            catch (Exception fault)
                when (fault is SocketException || (fault is IOException && fault.GetBaseException() is SocketException))
            {
                throw new RefusedException(
                    $"The portal cannot listen there: {fault.GetBaseException().Message}. "
                        + "Name another address or port with --urls."
                );
            }

            started(portal.Urls);
            await portal.WaitForShutdownAsync();
        }
    }
}
