namespace Settlement.Files.Containers;

/// <summary>A file, out of its archive if it had one. It can be opened again, to be read another way.</summary>
internal sealed record Document(string Name, FileKind Kind, Func<Stream> Open)
{
    public byte[] Start()
    {
        using var stream = Open();
        var start = new byte[FileKinds.StartBytes];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The same, of the kind that its first bytes show.</summary>
    public Document Recognised()
    {
        if (Kind.IsRead() || Kind == FileKind.Unknown)
        {
            return this with { Kind = FileKinds.Of(Kind, Start()) };
        }

        try
        {
            // NEM12 may have any name. But closing a database's file would drop the locks that this process holds on it.
            var isDatabase = Path.GetExtension(Name).StartsWith(".db", StringComparison.OrdinalIgnoreCase);
            return isDatabase ? this : this with { Kind = FileKinds.Of(Kind, Start()) };
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return this;
        }
    }
}
