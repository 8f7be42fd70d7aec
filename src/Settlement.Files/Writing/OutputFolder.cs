namespace Settlement.Files.Writing;

/// <summary>
/// Files that appear whole or not at all. They are written under a hidden folder and renamed into place on <see cref="Commit"/>;
/// if that fails, what was there is put back. Other files in the folder are left alone.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string folder;
    private readonly string staging;
    private readonly bool existed;
    private readonly List<(string From, string To)> moves = [];

    // If even putting things back fails, the hidden folder has the only copy of them, and must stay.
    private bool holdsOldFiles;

    public OutputFolder(string folder)
    {
        this.folder = folder;
        existed = Directory.Exists(folder);
        staging = Path.Join(folder, $".writing-{Path.GetRandomFileName()}");
        try
        {
            if (folder.Length == 0)
            {
                throw new IOException("It has no name.");
            }

            Directory.CreateDirectory(Path.Join(staging, "new"));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                $"The folder \"{folder}\" cannot be written: {(File.Exists(folder) ? "it is a file." : fault.Message)}"
            );
        }
    }

    /// <param name="name">A path within the folder.</param>
    public void Write(string name, Action<Stream> write)
    {
        var path = Path.Join(staging, "new", name);
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? staging);
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite);
        write(stream);
    }

    public void Commit()
    {
        try
        {
            Place(Path.Join(staging, "new"), folder);
        }
        catch
        {
            holdsOldFiles = true;
            foreach (var (from, to) in Enumerable.Reverse(moves))
            {
                Directory.Move(to, from);
            }

            holdsOldFiles = false;
            throw;
        }
    }

    public void Dispose()
    {
        if (holdsOldFiles)
        {
            return;
        }

        Directory.Delete(staging, recursive: true);
        if (!existed && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private void Place(string written, string target)
    {
        foreach (var entry in Directory.GetFileSystemEntries(written).Order(StringComparer.Ordinal))
        {
            var destination = Path.Join(target, Path.GetFileName(entry));
            if (Directory.Exists(entry) ? File.Exists(destination) : Directory.Exists(destination))
            {
                throw new RefusedException($"{destination} is in the way of the output. Move it, or choose another folder.");
            }

            // A folder is swapped whole, so that a month never mixes the files of two runs. What else it held is carried over.
            var replaced = Path.Join(staging, $"old-{moves.Count}");
            if (Path.Exists(destination))
            {
                Move(destination, replaced);
            }

            if (Directory.Exists(replaced))
            {
                CarryOver(replaced, entry);
            }

            Move(entry, destination);
        }
    }

    private void CarryOver(string old, string written)
    {
        foreach (var entry in Directory.GetFileSystemEntries(old))
        {
            var counterpart = Path.Join(written, Path.GetFileName(entry));
            if (!Path.Exists(counterpart))
            {
                Move(entry, counterpart);
            }
            else if (Directory.Exists(entry))
            {
                if (!Directory.Exists(counterpart))
                {
                    throw new RefusedException($"A folder named {Path.GetFileName(entry)} is in the way of the output.");
                }

                CarryOver(entry, counterpart);
            }
        }
    }

    private void Move(string from, string to)
    {
        Directory.Move(from, to);
        moves.Add((from, to));
    }
}
