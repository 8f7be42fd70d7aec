using System.IO.Compression;

namespace Settlement.Files.Containers;

internal static class Unpacker
{
    // Deflate cannot shrink anything by more than this.
    private const int LargestRatio = 1032;
    private const int SampleBytes = 16 << 20;

    /// <summary>The file itself or each file in it, whether or not it is of a kind that is read.</summary>
    public static IEnumerable<Document> Documents(FoundFile file)
    {
        var kind = FileKinds.Of(file.Name);
        if (kind.IsRead() && file.Length > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        if (file.Length == 0)
        {
            // An empty file is never opened: a named pipe looks like one, and opening it would wait for ever.
            return kind is FileKind.Csv or FileKind.Text || !kind.IsRead() || file.IsAmongResults
                ? [new Document(file.Name, kind, () => Stream.Null)]
                : throw new UnreadableException("it is empty. Was its download cut off?");
        }

        var whole = new Document(file.Name, kind, () => OpenShared(file.Path));
        if (file.IsAmongResults)
        {
            return [whole];
        }

        whole = whole.Recognised();
        return whole.Kind switch
        {
            FileKind.Gzip => InGzip(file),
            FileKind.Zip => InZip(file, whole),
            _ => [whole],
        };
    }

    /// <summary>
    /// Reads every entry through, so that a workbook that is damaged or too large is refused before it is parsed.
    /// </summary>
    public static void Verify(Stream workbook)
    {
        using var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        RefuseIfTooLarge(archive);
        if (archive.GetEntry("xl/workbook.bin") is not null || archive.GetEntry("content.xml") is not null)
        {
            throw new UnreadableException(
                "it is an .xlsb or .ods spreadsheet, although its name does not say so. Save it as .xlsx."
            );
        }

        if (!archive.Entries.Any(ListsParts))
        {
            throw new UnreadableException(
                "it is a zip archive and not a workbook, although its name does not say so. Unpack it."
            );
        }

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

    /// <summary>Whether a file that its name would have passed over is of a kind that is read.</summary>
    public static bool HasInput(FoundFile file) =>
        new Document(file.Name, FileKinds.Of(file.Name), () => OpenShared(file.Path)).Recognised().Kind.IsRead();

    private static bool ListsParts(ZipArchiveEntry entry) =>
        entry.FullName.Equals("[Content_Types].xml", StringComparison.OrdinalIgnoreCase);

    // Excel keeps an open file locked for writing.
    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);

    private static IEnumerable<Document> InGzip(FoundFile file)
    {
        var inner = FileKinds.Of(file.Name) is FileKind.Gzip or FileKind.Unknown
            ? Path.GetFileNameWithoutExtension(file.Name)
            : file.Name;
        if (FileKinds.Of(inner) == FileKind.Gzip)
        {
            inner = Path.GetFileNameWithoutExtension(inner);
        }

        RefuseIfArchive(inner);
        var kind = FileKinds.Of(inner) == FileKind.Unknown ? FileKind.Text : FileKinds.Of(inner);

        if (file.Length > Limits.FileBytes / LargestRatio)
        {
            RefuseIfUnpacksTooLarge(file);
        }

        return [Inner(new Document(file.Name, kind, () => GzipFile.Unpack(file.Path)))];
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

    private static IEnumerable<Document> InZip(FoundFile file, Document whole)
    {
        using var archive = new ZipArchive(OpenShared(file.Path), ZipArchiveMode.Read);
        if (archive.Entries.Any(ListsParts))
        {
            yield return whole with
            {
                Kind = FileKind.Workbook,
            };
            yield break;
        }

        RefuseIfTooLarge(archive);
        var entries = archive
            .Entries.Where(entry =>
                entry.FullName is not [.., '/' or '\\'] && !entry.FullName.Split('/', '\\').Any(FileKinds.IsHidden)
            )
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .ToList();
        entries.ForEach(entry => RefuseIfArchive(entry.FullName));
        foreach (var entry in entries)
        {
            var document = new Document($"{file.Name}/{entry.FullName}", FileKinds.Of(entry.FullName), () =>
                entry.IsEncrypted ? Stream.Null : new CheckedStream(entry.Open(), entry.Crc32)
            );
            if (entry.IsEncrypted && document.Kind.IsRead())
            {
                throw new UnreadableException($"{entry.FullName} in it needs a password. Unpack it first.");
            }

            yield return Inner(document);
        }
    }

    private static Document Inner(Document document)
    {
        try
        {
            document = document.Recognised();
        }
        catch (UnreadableException fault)
        {
            throw new UnreadableException($"{Path.GetFileName(document.Name)} cannot be read once unpacked: {fault.Message}");
        }

        return document.Kind == FileKind.Gzip ? throw Nested("a gzip file") : document;
    }

    private static UnreadableException Nested(string name) =>
        new($"it holds {name}, and an archive within an archive is not read. Unpack the outer one first.");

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
            throw Nested(Path.GetFileName(name));
        }
    }
}
