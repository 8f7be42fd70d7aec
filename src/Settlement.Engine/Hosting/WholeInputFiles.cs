using System.IO.Compression;
using Settlement.Application.Datasets;
using Settlement.Application.Input;
using Settlement.Domain.Market;
using Settlement.Files;
using Settlement.Files.Containers;

namespace Settlement.Engine.Hosting;

/// <summary>
/// Refuses a <c>.gz</c> that was cut off, before any file is read. The tool leaves that to a switch of the runtime, which a library
/// cannot set: it belongs to the whole process, and is read only once.
/// </summary>
internal sealed class WholeInputFiles(InputFiles files) : IInputFiles
{
    public InputBatch Read(IReadOnlyList<string> paths, IReadOnlyList<Dataset> datasets, Application.Input.ReadOptions options)
    {
        var problems = new Problems();
        var packed = FileFinder.Find(options.Aliases is null ? paths : [.. paths, options.Aliases], problems: []).Where(file => FileKinds.Of(file.Name) == FileKind.Gzip);
        foreach (var file in packed.AsParallel().AsOrdered().Where(IsDamaged))
        {
            problems.Error("it is damaged or cut off, and cannot be unpacked. Download or save it again.", new Origin(new Source(file.Name)));
        }

        problems.RefuseOnError();
        return files.Read(paths, datasets, options);
    }

    private static bool IsDamaged(FoundFile file)
    {
        try
        {
            if (Unpacker.Documents(file).Any())
            {
                using var unpacked = new CheckedStream(new GZipStream(new PaddedFile(file.Path), CompressionMode.Decompress));
                unpacked.CopyTo(Stream.Null);
            }

            return false;
        }
        catch (Exception fault) when (fault is InvalidDataException or UnreadableException or IOException or UnauthorizedAccessException)
        {
            // The reader reports the other faults itself.
            return fault is InvalidDataException;
        }
    }

    /// <summary>A file and one byte more. Gzip stops at a byte that starts no new member, so it asks for a further one only if it is unfinished.</summary>
    private sealed class PaddedFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
    {
        private bool isPadded;

        public override bool CanSeek => false;

        // In a derived class, FileStream sends reads of a span here too.
        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, count);
            if (read > 0 || count == 0)
            {
                return read;
            }

            buffer[offset] = isPadded ? throw new InvalidDataException("It ends too soon.") : byte.MaxValue;
            isPadded = true;
            return 1;
        }
    }
}
