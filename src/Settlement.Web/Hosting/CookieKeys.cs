using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Settlement.Ledger.Accounts;

namespace Settlement.Web.Hosting;

/// <summary>The stored keys that protect cookies, in the XML that ASP.NET Core's Data Protection documents.</summary>
internal static class CookieKeys
{
    private static readonly XNamespace Protection = "http://schemas.asp.net/2015/03/dataProtection";
    private static readonly XName Secret = Protection + "encryptedSecret";
    private static readonly XName Seal = XName.Get("X509Certificate", "http://www.w3.org/2000/09/xmldsig#");

    public static bool IsKey(XElement element) => element.Name == "key";

    public static bool IsSealedWith(XElement key, X509Certificate2 certificate) =>
        SealOf(key) is { } seal && certificate.RawDataMemory.Span.SequenceEqual(seal);

    /// <summary>
    /// Brings every key under the present certificate, all or nothing. A key that was stored otherwise may be in a backup, so it
    /// is revoked: it opens no cookie again, but still opens what the portal itself stored with it.
    /// </summary>
    /// <param name="dropsLost">
    /// Whether to delete the keys that no certificate opens. Left to itself, the library would quietly start again with a key in
    /// the clear.
    /// </param>
    /// <returns>Warnings.</returns>
    public static Problems Prepare(DatabaseAccounts accounts, Sealing? sealing, bool dropsLost)
    {
        using var db = accounts.Open();
        var keys = db
            .DataProtectionKeys.AsTracking()
            .AsEnumerable()
            .Select(row => (Row: row, Xml: XElement.Parse(row.Xml!)))
            .Where(key => IsKey(key.Xml))
            .ToList();
        var lost = keys.FindAll(key =>
            SealOf(key.Xml) is not null && sealing?.Certificates.Any(each => IsSealedWith(key.Xml, each)) != true
        );
        if (lost.Count > 0 && !dropsLost)
        {
            using var seal = X509CertificateLoader.LoadCertificate(SealOf(lost[0].Xml)!);
            throw new RefusedException(
                $"The keys of this portal's cookies are sealed with the certificate {seal.Subject} (SHA-1 {seal.Thumbprint}). "
                    + "Give it with "
                    + "--sealing-certificate, after any that replaces it. If it is lost, start once with --drop-sealed-keys."
            );
        }

        db.DataProtectionKeys.RemoveRange(lost.Select(key => key.Row));
        var exposed = keys.Except(lost).Where(key => sealing is not null && !IsSealedWith(key.Xml, sealing.Current)).ToList();
        foreach (var (row, xml) in exposed)
        {
            row.Xml = Resealed(xml, sealing!);
            db.DataProtectionKeys.Add(RevocationOf((string)xml.Attribute("id")!));
        }

        db.SaveChanges();
        var warnings = new Problems();
        if (lost.Count + exposed.Count > 0)
        {
            warnings.Warn(
                "The earlier keys of cookies are no longer accepted, so everyone must sign in again. "
                    + "Restart any other instance with the same flags."
            );
        }

        return warnings;
    }

    private static byte[]? SealOf(XElement key) =>
        key.Descendants(Seal).FirstOrDefault() is { } seal ? Convert.FromBase64String(seal.Value) : null;

    private static string Resealed(XElement key, Sealing sealing)
    {
        using var services = new ServiceCollection()
            .AddDataProtection()
            .UnprotectKeysWithAnyCertificate([.. sealing.Certificates])
            .Services.BuildServiceProvider();
        var stored = key.Descendants()
            .Single(part => part.Name == Secret || part.Attribute(Protection + "requiresEncryption") is not null);
        var clear =
            stored.Name == Secret
                ? new EncryptedXmlDecryptor(services).Decrypt(new XElement(stored.Elements().Single()))
                : new XElement(stored);
        var encrypted = new CertificateXmlEncryptor(sealing.Current, NullLoggerFactory.Instance).Encrypt(clear);
        stored.ReplaceWith(
            new XElement(
                Secret,
                new XAttribute("decryptorType", encrypted.DecryptorType.AssemblyQualifiedName!),
                encrypted.EncryptedElement
            )
        );
        return key.ToString(SaveOptions.DisableFormatting);
    }

    private static DataProtectionKey RevocationOf(string id) =>
        new()
        {
            FriendlyName = $"revocation-{id}",
            Xml = new XElement(
                "revocation",
                new XAttribute("version", 1),
                new XElement("revocationDate", DateTimeOffset.UtcNow),
                new XElement("key", new XAttribute("id", id)),
                new XElement("reason", "It was stored without the present sealing certificate.")
            ).ToString(SaveOptions.DisableFormatting),
        };
}
