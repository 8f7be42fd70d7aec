using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using static System.FormattableString;

namespace Settlement.Web.Hosting;

/// <summary>The certificate that the portal shows. A renewal takes its place only once it is whole and valid.</summary>
internal sealed class ServerCertificate
{
    public const string PasswordVariable = "SETTLEMENT_CERTIFICATE_PASSWORD";

    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
    private const int DaysOfNotice = 14;

    private readonly CertificateFiles files;
    private volatile Shown shown;

    public ServerCertificate(CertificateFiles files) => (this.files, shown) = (files, Shown.Of(Valid(files)));

    /// <summary>How long the portal waits between its looks at the files.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(10);

    public TimeSpan Remaining => Certificate.NotAfter.ToUniversalTime() - DateTime.UtcNow;

    public string Description => $"{Certificate.Subject}, valid until {Utc(Certificate.NotAfter)}";

    /// <summary>Null unless the certificate is near its end.</summary>
    public string? Warning =>
        Remaining.TotalDays < DaysOfNotice
            ? $"The certificate is valid only until {Utc(Certificate.NotAfter)}. Put its renewal in {files.Certificate}."
            : null;

    private X509Certificate2 Certificate => shown.Context.TargetCertificate;

    public void ShowIn(HttpsConnectionAdapterOptions https)
    {
        // The server insists on a selector, but a selector cannot give a chain, so each handshake is given a context in its
        // place.
        https.ServerCertificateSelector = (_, _) => Certificate;
        https.OnAuthenticate = (_, handshake) =>
            (handshake.ServerCertificateSelectionCallback, handshake.ServerCertificateContext) = (null, shown.Context);
    }

    /// <summary>Reads the files afresh, as a watcher would miss a link that was turned to another file.</summary>
    /// <returns>Whether they held a new certificate or chain.</returns>
    public bool Renew()
    {
        var chain = Valid(files);
        if (Shown.ThumbprintsOf(chain) == shown.Thumbprints)
        {
            chain.Certificate.Dispose();
            return false;
        }

        shown = Shown.Of(chain);
        return true;
    }

    private static CertificateChain Valid(CertificateFiles files)
    {
        var chain = files.Load();
        var (certificate, now) = (chain.Certificate, DateTime.UtcNow);
        if (certificate.NotAfter.ToUniversalTime() < now)
        {
            throw new RefusedException($"The certificate in {files.Certificate} expired at {Utc(certificate.NotAfter)}.");
        }

        if (certificate.NotBefore.ToUniversalTime() > now)
        {
            throw new RefusedException(
                $"The certificate in {files.Certificate} is not valid until {Utc(certificate.NotBefore)}."
            );
        }

        return certificate
            .Extensions.OfType<X509EnhancedKeyUsageExtension>()
            .Any(uses => uses.EnhancedKeyUsages[ServerAuthentication] is null)
            ? throw new RefusedException($"The certificate in {files.Certificate} was not issued for a TLS server.")
            : chain;
    }

    private static string Utc(DateTime time) => Invariant($"{time.ToUniversalTime():yyyy-MM-dd HH:mm} UTC");

    private sealed record Shown(SslStreamCertificateContext Context, string Thumbprints)
    {
        /// <summary>Offline, so that the portal fetches nothing from an address in a certificate.</summary>
        public static Shown Of(CertificateChain chain) =>
            new(SslStreamCertificateContext.Create(chain.Certificate, chain.Issuers, offline: true), ThumbprintsOf(chain));

        public static string ThumbprintsOf(CertificateChain chain) =>
            string.Join(' ', chain.Issuers.Prepend(chain.Certificate).Select(each => each.Thumbprint));
    }
}
