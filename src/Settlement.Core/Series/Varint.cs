using System.Numerics;
using System.Runtime.CompilerServices;

namespace Settlement.Core.Series;

/// <summary>
/// Integers in as few bytes as they need. Stored ledgers depend on the form: zigzag, so that a small number of either sign is
/// short, and then seven bits to a byte, lowest first.
/// </summary>
internal static class Varint
{
    public const int MostBytes = 10;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(Span<byte> bytes, ref int at, long value)
    {
        var bits = (ulong)((value << 1) ^ (value >> 63));
        for (; bits >= 0x80; bits >>= 7)
        {
            bytes[at++] = (byte)(bits | 0x80);
        }

        bytes[at++] = (byte)bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Take(ReadOnlySpan<byte> bytes, ref int at)
    {
        ulong bits = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = bytes[at++];
            bits |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }
    }

    /// <summary>How many integers the bytes hold, or -1 if the last is cut off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(ReadOnlySpan<byte> bytes)
    {
        var (ends, at) = (0, 0);
        for (; at + sizeof(ulong) <= bytes.Length; at += sizeof(ulong))
        {
            ends += BitOperations.PopCount(~BitConverter.ToUInt64(bytes[at..]) & 0x8080_8080_8080_8080);
        }

        for (; at < bytes.Length; at++)
        {
            ends += bytes[at] < 0x80 ? 1 : 0;
        }

        return bytes is [.., >= 0x80] ? -1 : ends;
    }
}
