using System.IO.Hashing;

namespace Settlement.Files.Containers;

/// <summary>
/// Unpacked bytes, refused once they pass the size limit or if they end without the checksum that their archive recorded.
/// </summary>
/// <param name="crc32">A zip entry's checksum, which <c>ZipArchive</c> does not itself verify.</param>
internal sealed class CheckedStream(Stream inner, uint? crc32 = null) : Stream
{
    private readonly Crc32? hash = crc32 is null ? null : new Crc32();
    private long count;

    /// <summary>The most that may have been read so far. A reader raises it as it gets through the file.</summary>
    public long MostBytes { get; set; } = long.MaxValue;

    /// <summary>It is asked at the end, for a format whose checksum is not this stream's to work out.</summary>
    public Func<bool>? IsWhole { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => count;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var read = inner.Read(buffer);
        count += read;
        hash?.Append(buffer[..read]);
        if (count > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        if (count > MostBytes)
        {
            throw new UnreadableException($"a value in it is longer than the limit of {Limits.LineBytes >> 10} KiB for a line.");
        }

        var isAtEnd = read == 0 && buffer.Length > 0;
        if (isAtEnd && (hash?.GetCurrentHashAsUInt32() != crc32 || IsWhole?.Invoke() is false))
        {
            throw new InvalidDataException("It does not end as it should.");
        }

        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
