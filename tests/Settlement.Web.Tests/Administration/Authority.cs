using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Settlement.Web.Tests.Administration;

/// <summary>A root, and an intermediate that issues certificates for loopback. A client trusts the root alone.</summary>
internal sealed class Authority
{
    private readonly X509Certificate2 root;
    private readonly X509Certificate2 intermediate;

    public Authority()
    {
        root = Request("Root", isAuthority: true, out _).CreateSelfSigned(Day(-400), Day(400));
        intermediate = Request("Intermediate", isAuthority: true, out var key)
            .Create(root, Day(-400), Day(399), Serial())
            .CopyWithPrivateKey(key);
    }

    /// <summary>Nothing is fetched, so a handshake succeeds only if the server sends the intermediate.</summary>
    public X509ChainPolicy Trust =>
        new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { root },
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };

    /// <summary>A certificate that can seal keys, with its own key, as PEM.</summary>
    public static string SealingPem(string name)
    {
        using var key = RSA.Create(2048);
        using var certificate = new CertificateRequest(
            $"CN={name}",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        ).CreateSelfSigned(Day(-9), Day(-2));
        return $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
    }

    public Issued Issue(string name, int firstDay = -1, int lastDay = 90, string use = "1.3.6.1.5.5.7.3.1")
    {
        var (request, names) = (Request(name, isAuthority: false, out var key), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(use)], critical: false));
        return new Issued(
            request.Create(intermediate, Day(firstDay), Day(lastDay), Serial()),
            key,
            X509CertificateLoader.LoadCertificate(intermediate.RawData)
        );
    }

    /// <summary>The name on the certificate that a new connection is shown.</summary>
    public async Task<string> NameShownAt(Uri url)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(url.Host, url.Port);
        await using var tls = new SslStream(socket.GetStream());
        await tls.AuthenticateAsClientAsync(
            new SslClientAuthenticationOptions
            {
                TargetHost = url.Host,
                CertificateChainPolicy = Trust,
                AllowTlsResume = false,
            }
        );
        return tls.RemoteCertificate.Subject;
    }

    private static CertificateRequest Request(string name, bool isAuthority, out ECDsa key) =>
        new($"CN={name}", key = ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true) },
        };

    private static DateTimeOffset Day(int fromNow) => DateTimeOffset.UtcNow.AddDays(fromNow);

    private static byte[] Serial() => [1, .. RandomNumberGenerator.GetBytes(8)];
}

internal sealed record Issued(X509Certificate2 Certificate, ECDsa Key, X509Certificate2 Issuer)
{
    public string ChainPem => $"{Certificate.ExportCertificatePem()}\n{Issuer.ExportCertificatePem()}\n";

    public string KeyPem => Key.ExportPkcs8PrivateKeyPem();

    public string EncryptedKeyPem(string password) =>
        Key.ExportEncryptedPkcs8PrivateKeyPem(
            password,
            new PbeParameters(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 1000)
        );

    public byte[] Pfx(string password) =>
        new X509Certificate2Collection { Issuer, Certificate.CopyWithPrivateKey(Key) }.Export(X509ContentType.Pfx, password);
}
