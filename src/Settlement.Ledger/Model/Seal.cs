using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Settlement.Ledger.Model;

/// <summary>The ledger's one hash. Stored ledgers depend on every byte of it, so it can never change.</summary>
internal static class Seal
{
    /// <summary>The hash before the first entry.</summary>
    public static readonly string Origin = new('0', 64);

    /// <summary>
    /// SHA-256, in lower-case hexadecimal, of each value's length (eight bytes, big-endian) and bytes. Text is UTF-8, and a
    /// number is its digits.
    /// </summary>
    public static string Of(params IEnumerable<object> values)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> length = stackalloc byte[sizeof(long)];
        foreach (var value in values)
        {
            var bytes = value as byte[] ?? Encoding.UTF8.GetBytes(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
            BinaryPrimitives.WriteInt64BigEndian(length, bytes.Length);
            hash.AppendData(length);
            hash.AppendData(bytes);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
