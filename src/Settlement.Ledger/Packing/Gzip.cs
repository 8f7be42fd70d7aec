using System.Buffers.Binary;
using System.IO.Compression;

namespace Settlement.Ledger.Packing;

internal static class Gzip
{
    // Past this level, packing takes much longer and saves little.
    private const int Level = 2;

    // Deflate cannot shrink anything by more than this.
    private const long LargestRatio = 1032;

    public static byte[] Pack(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = Level }))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Unpack(byte[] packed)
    {
        using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);

        // The last four bytes are the length.
        var length = BinaryPrimitives.ReadInt32LittleEndian(packed.AsSpan(packed.Length - sizeof(int)));
        if (length > Math.Min(packed.Length * LargestRatio, Array.MaxLength))
        {
            throw new InvalidDataException("The packed bytes cannot be as long as they say.");
        }

        var bytes = new byte[length];
        gzip.ReadExactly(bytes);
        return bytes;
    }
}
