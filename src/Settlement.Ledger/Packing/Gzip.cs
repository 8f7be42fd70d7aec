using System.IO.Compression;

namespace Settlement.Ledger.Packing;

internal static class Gzip
{
    // Past this level, packing takes much longer and saves little.
    private const int Level = 2;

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
        var bytes = new byte[
            System.Buffers.Binary.BinaryPrimitives.ReadInt32LittleEndian(packed.AsSpan(packed.Length - sizeof(int)))
        ];
        gzip.ReadExactly(bytes);
        return bytes;
    }
}
