using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Settlement.Ledger.Model;

/// <summary>The ledger's one hash. Stored ledgers depend on every byte of it, so it can never change.</summary>
internal static class Seal
{
    private const int UsualLength = 512;

    /// <summary>The hash before the first entry.</summary>
    public static readonly string Origin = new('0', 64);

    /// <summary>
    /// SHA-256, in lower-case hexadecimal, of each value's length (eight bytes, big-endian) and bytes. Text is UTF-8, and a
    /// number is its digits.
    /// </summary>
    public static string Of(params IEnumerable<object> values)
    {
        // The values are gathered first, as each call to the hashing library costs more than hashing a short one.
        var bytes = new ArrayBufferWriter<byte>(UsualLength);
        foreach (var value in values)
        {
            var content = value as byte[] ?? Encoding.UTF8.GetBytes(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
            BinaryPrimitives.WriteInt64BigEndian(bytes.GetSpan(sizeof(long) + content.Length), content.Length);
            bytes.Advance(sizeof(long));
            bytes.Write(content);
        }

        return Convert.ToHexStringLower(SHA256.HashData(bytes.WrittenSpan));
    }
}
