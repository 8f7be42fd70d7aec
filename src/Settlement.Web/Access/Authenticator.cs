using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using NodaTime;
using OtpNet;
using QRCoder;

namespace Settlement.Web.Access;

/// <summary>
/// Codes by RFC 6238, as every authenticator app makes them. Identity's own check does not say which step a code was for, so it
/// would take the same code twice.
/// </summary>
internal sealed class Authenticator(IDataProtectionProvider protection, IClock clock) : IAuthenticator
{
    private const int KeyBytes = 20;

    public string NewKey(string user) => Seal(user, RandomNumberGenerator.GetBytes(KeyBytes));

    public string Seal(string user, byte[] key) => Base64Url.EncodeToString(ProtectorOf(user).Protect(key));

    /// <summary>The key as an app takes it by hand, or null if it was not sealed for this user.</summary>
    public string? TextOf(string user, string sealedKey) =>
        Unseal(user, sealedKey) is { } key ? Base32Encoding.ToString(key) : null;

    /// <summary>A QR code in SVG, which holds no text of the user's.</summary>
    public static string PictureOf(string user, string keyText)
    {
        var address = $"otpauth://totp/Settlement:{Uri.EscapeDataString(user)}?secret={keyText}&issuer=Settlement";
        using var modules = QRCodeGenerator.GenerateQrCode(address, QRCodeGenerator.ECCLevel.M);
        using var picture = new SvgQRCode(modules);
        return picture.GetGraphic(1, "#000", "#fff", drawQuietZones: true, SvgQRCode.SizingMode.ViewBoxAttribute);
    }

    /// <summary>The steps just before and after count too, for a slow typist or a phone's clock.</summary>
    public long? StepOf(string user, string sealedKey, string code) =>
        Unseal(user, sealedKey) is { } key
        && new Totp(key).VerifyTotp(
            clock.GetCurrentInstant().ToDateTimeUtc(),
            string.Concat(code.Where(letter => !char.IsWhiteSpace(letter))),
            out var step,
            VerificationWindow.RfcSpecifiedNetworkDelay
        )
            ? step
            : null;

    private byte[]? Unseal(string user, string sealedKey)
    {
        try
        {
            // The keys of cookies are revoked when they are first sealed, and that must not take away every second factor.
            return ProtectorOf(user)
                .DangerousUnprotect(Base64Url.DecodeFromChars(sealedKey), ignoreRevocationErrors: true, out _, out _);
        }
        catch (Exception fault) when (fault is CryptographicException or FormatException)
        {
            return null;
        }
    }

    private IPersistedDataProtector ProtectorOf(string user) =>
        (IPersistedDataProtector)protection.CreateProtector("authenticator key", user);
}
