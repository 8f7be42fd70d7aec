using System.IO.Compression;

namespace Settlement.Files.Containers;

/// <summary>
/// <see cref="GZipStream"/> ends quietly at a later member whose start is damaged and, unless the host program has set a switch,
/// where a file is cut off. So one byte that starts no member is added to the file. A sound file is read up to that byte, and no
/// further.
/// </summary>
internal sealed class GzipFile(string path)
    : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan)
{
    private int readsAtEnd;

    public static CheckedStream Unpack(string path)
    {
        var file = new GzipFile(path);
        return new CheckedStream(new GZipStream(file, CompressionMode.Decompress)) { IsWhole = () => file.readsAtEnd == 1 };
    }

    // In a class derived from FileStream, every other method that reads calls this one.
    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = base.Read(buffer, offset, count);
        if (read > 0 || count == 0 || readsAtEnd++ > 0)
        {
            return read;
        }

        buffer[offset] = byte.MaxValue;
        return 1;
    }
}
