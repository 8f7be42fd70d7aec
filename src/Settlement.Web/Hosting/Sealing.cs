using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using static System.FormattableString;

namespace Settlement.Web.Hosting;

/// <summary>
/// The certificate that encrypts the keys of cookies, so that the database alone forges no sign-in. Only its key matters, so it
/// may be self-signed or out of date.
/// </summary>
/// <param name="Certificates">The one that seals, and then any that it replaces.</param>
internal sealed record Sealing(IReadOnlyList<X509Certificate2> Certificates)
{
    public const string PasswordVariable = "SETTLEMENT_SEALING_PASSWORD";

    private const int FewestBits = 2048;

    public X509Certificate2 Current => Certificates[0];

    /// <summary>Null if there are no files.</summary>
    public static Sealing? With(IReadOnlyList<string> files) => files.Count == 0 ? null : new([.. files.Select(Load)]);

    public void AddTo(IServiceCollection services)
    {
        services.AddDataProtection().ProtectKeysWithCertificate(Current);
        services.PostConfigure<KeyManagementOptions>(keys => keys.XmlRepository = new OnlySealed(keys.XmlRepository!, Current));
    }

    private static X509Certificate2 Load(string file)
    {
        var certificate = new CertificateFiles(file, Key: null, PasswordVariable).Load().Certificate;
        using var key = certificate.GetRSAPublicKey();
        return key?.KeySize >= FewestBits
            ? certificate
            : throw new RefusedException(
                Invariant($"{file} cannot seal keys. That takes an RSA key of at least {FewestBits} bits.")
            );
    }

    /// <summary>
    /// Passes over a key that another instance, which has yet to be given the certificate, stores while this one runs.
    /// </summary>
    private sealed class OnlySealed(IXmlRepository stored, X509Certificate2 certificate) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements() =>
            [
                .. stored
                    .GetAllElements()
                    .Where(element => !CookieKeys.IsKey(element) || CookieKeys.IsSealedWith(element, certificate)),
            ];

        public void StoreElement(XElement element, string friendlyName) => stored.StoreElement(element, friendlyName);
    }
}
