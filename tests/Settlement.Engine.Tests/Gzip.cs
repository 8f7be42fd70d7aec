using System.IO.Compression;

namespace Settlement.Engine.Tests;

internal static class Gzip
{
    public static byte[] Of(byte[] content, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }
}
