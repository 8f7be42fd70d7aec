using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace Settlement.Web.Tests.Support;

/// <summary>An authenticator app, written out from RFC 4226 and RFC 6238 so that it shares no code with the portal.</summary>
internal sealed partial record TestApp(byte[] Key, IReadOnlyList<string> RecoveryCodes, long FirstStep)
{
    public const string Page = "/account/second-factor";

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30;

    /// <summary>The code after the one that set it up. It is right for at least the next minute.</summary>
    public string Next => Code(Key, FirstStep + 1);

    public static async Task<TestApp> Enrol(Caller browser)
    {
        var ((key, sealedKey), step) = (Offered((await browser.Get(Page)).Is(200)), Now);
        var done = (
            await browser.Submit(
                $"{Page}?handler=Enrol",
                ("password", TestPortal.Password),
                ("key", sealedKey),
                ("code", Code(key, step))
            )
        ).Is(200);
        return new TestApp(key, [.. RecoveryCode().Matches(done.Text).Select(match => match.Groups[1].Value)], step);
    }

    public static (byte[] Key, string Sealed) Offered(Answer page) =>
        (FromBase32(KeyText().Match(page.Text).Groups[1].Value), SealedKey().Match(page.Text).Groups[1].Value);

    public static byte[] FromBase32(string text)
    {
        var bits = string.Concat(
            text.Where(char.IsAsciiLetterOrDigit)
                .Select(letter => $"{"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter, StringComparison.Ordinal):B5}")
        );
        return [.. bits.Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2))];
    }

    public static string Code(byte[] key, long step)
    {
        var counter = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(counter, step);
        var hash = CryptographicOperations.HmacData(HashAlgorithmName.SHA1, key, counter);
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 0xF)) & int.MaxValue) % 1_000_000:D6}";
    }

    [GeneratedRegex("id=\"key\">([A-Z2-7 ]+)<")]
    private static partial Regex KeyText();

    [GeneratedRegex("name=\"key\" value=\"([^\"]+)\"")]
    private static partial Regex SealedKey();

    [GeneratedRegex("<li><code>([^<]+)<")]
    private static partial Regex RecoveryCode();
}
