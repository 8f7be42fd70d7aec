using System.IO.Compression;

namespace Settlement.Files.Containers;

/// <summary>A text file or workbook, out of its archive if it had one. It can be opened again, to be read another way.</summary>
internal sealed record Document(string Name, FileKind Kind, Func<Stream> Open);

internal static class Unpacker
{
    // Deflate cannot shrink anything by more than this.
    private const int LargestRatio = 1032;
    private const int SampleBytes = 16 << 20;

    public static IEnumerable<Document> Documents(FoundFile file)
    {
        if (file.Length > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        var kind = FileKinds.Of(file.Name);
        if (file.Length == 0)
        {
            // An empty file is never opened: a named pipe looks like one, and opening it would wait for ever.
            return kind is FileKind.Csv or FileKind.Text
                ? [new Document(file.Name, kind, () => Stream.Null)]
                : throw new UnreadableException("it is empty. Was its download cut off?");
        }

        return kind switch
        {
            FileKind.Gzip => InGzip(file),
            FileKind.Zip => InZip(file),
            _ => [new Document(file.Name, kind, () => OpenShared(file.Path))],
        };
    }

    /// <summary>
    /// Reads every entry through, so that a workbook that is damaged or too large is refused before it is parsed.
    /// </summary>
    public static void Verify(Stream workbook)
    {
        using var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        RefuseIfTooLarge(archive);
        foreach (var entry in archive.Entries)
        {
            // The lists of a workbook's parts are held whole.
            if (
                entry.Length > Limits.WorkbookStructureBytes
                && (entry.Name.StartsWith('[') || entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase))
            )
            {
                throw new InvalidDataException("Its list of parts is too long.");
            }

            using var content = new CheckedStream(entry.Open(), entry.Crc32);
            content.CopyTo(Stream.Null);
        }
    }

    // Excel keeps an open file locked for writing.
    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);

    private static IEnumerable<Document> InGzip(FoundFile file)
    {
        var inner = Path.GetFileNameWithoutExtension(file.Name);
        RefuseIfArchive(inner);
        var kind = Path.HasExtension(inner) ? FileKinds.Of(inner) : FileKind.Text;
        if (kind == FileKind.Other)
        {
            return [];
        }

        if (file.Length > Limits.FileBytes / LargestRatio)
        {
            RefuseIfUnpacksTooLarge(file);
        }

        return [new Document(file.Name, kind, () => GzipFile.Unpack(file.Path))];
    }

    /// <summary>
    /// Gzip does not record a size above 4 GiB. Unpacking alone is far quicker than parsing, so a file that may be too large is
    /// measured first.
    /// </summary>
    private static void RefuseIfUnpacksTooLarge(FoundFile file)
    {
        using var packed = OpenShared(file.Path);
        using var unpacked = new CheckedStream(new GZipStream(packed, CompressionMode.Decompress));
        var buffer = new byte[1 << 18];
        while (unpacked.Read(buffer) > 0)
        {
            if (unpacked.Position > SampleBytes && unpacked.Position / packed.Position * file.Length < Limits.FileBytes / 2)
            {
                return;
            }
        }
    }

    private static IEnumerable<Document> InZip(FoundFile file)
    {
        using var archive = new ZipArchive(OpenShared(file.Path), ZipArchiveMode.Read);
        RefuseIfTooLarge(archive);
        var entries = archive
            .Entries.Where(entry => !entry.FullName.Split('/', '\\').Any(FileKinds.IsHidden))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .ToList();
        entries.ForEach(entry => RefuseIfArchive(entry.FullName));
        foreach (var entry in entries.Where(entry => FileKinds.Of(entry.FullName) != FileKind.Other))
        {
            if (entry.IsEncrypted)
            {
                throw new UnreadableException($"{entry.FullName} in it needs a password. Unpack it first.");
            }

            var kind = FileKinds.Of(entry.FullName);
            yield return new Document($"{file.Name}/{entry.FullName}", kind, () => new CheckedStream(entry.Open(), entry.Crc32));
        }
    }

    private static void RefuseIfTooLarge(ZipArchive archive)
    {
        if (archive.Entries.Sum(entry => (decimal)(ulong)entry.Length) > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }
    }

    private static void RefuseIfArchive(string name)
    {
        if (
            FileKinds.Of(name) is FileKind.Gzip or FileKind.Zip
            || Path.GetExtension(name).ToUpperInvariant() is ".TAR" or ".TGZ" or ".7Z"
        )
        {
            throw new UnreadableException(
                $"it holds {Path.GetFileName(name)}, and an archive within an archive is not read. Unpack the outer one first."
            );
        }
    }
}
