namespace Settlement.Files.Writing;

/// <summary>
/// Files that appear whole or not at all. They are written under a hidden folder and renamed into place on <see cref="Commit"/>;
/// if that fails, what was there is put back. Other files in the folder are left alone.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Prefix = ".writing-";
    private const string LockName = "lock";

    // Every folder that this process is writing. Locking it keeps an interruption from falling within a change to one.
    private static readonly HashSet<OutputFolder> Open = [];

    private readonly FileStream inUse;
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
        staging = Path.Join(folder, Prefix + Path.GetRandomFileName());
        try
        {
            if (folder.Length == 0)
            {
                throw new IOException("It has no name.");
            }

            lock (Open)
            {
                Directory.CreateDirectory(staging);
                inUse = new FileStream(Path.Join(staging, LockName), FileMode.CreateNew, FileAccess.Write, FileShare.None);
                Directory.CreateDirectory(Path.Join(staging, "new"));
                Open.Add(this);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                $"The folder \"{folder}\" cannot be written: {(File.Exists(folder) ? "it is a file." : fault.Message)}"
            );
        }

        Try(ClearStale);
    }

    /// <summary>
    /// A path on the same disk, for a file that the caller writes and moves into place. If left, it is removed with the rest.
    /// </summary>
    public string ScratchFile => Path.Join(staging, "new", "scratch");

    /// <summary>
    /// Removes what has not been committed, as the process is about to end. A commit that has begun finishes first.
    /// </summary>
    public static void AbandonAll()
    {
        lock (Open)
        {
            foreach (var output in Open.ToList())
            {
                Try(output.Dispose);
            }
        }
    }

    /// <param name="name">A path within the folder.</param>
    public void Write(string name, Action<Stream> write)
    {
        using var stream = Create(Path.Join(staging, "new", name));
        write(stream);
    }

    public void Commit()
    {
        lock (Open)
        {
            StopIfAbandoned();
            PlaceOrPutBack();
        }
    }

    public void Dispose()
    {
        lock (Open)
        {
            inUse.Dispose();
            if (!Open.Remove(this) || holdsOldFiles)
            {
                return;
            }

            // Once it is unlocked, another command may clear it first.
            Try(() => Directory.Delete(staging, recursive: true));
            if (!existed)
            {
                // Only an empty folder goes, and another command may have removed it or begun to write in it.
                Try(() => Directory.Delete(folder));
            }
        }
    }

    /// <summary>Clears a hidden folder that a killed process left, unless it holds old files or is still in use.</summary>
    private static void ClearIfStale(DirectoryInfo left)
    {
        var lockPath = Path.Join(left.FullName, LockName);
        if (File.Exists(lockPath) && Directory.Exists(Path.Join(left.FullName, "new")))
        {
            // This throws while its writer lives.
            new FileStream(lockPath, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
        }
        else if (left.LastWriteTimeUtc > Directory.GetLastWriteTimeUtc(left.Parent!.FullName).AddDays(-1))
        {
            // Without a lock, only its age shows that nothing is writing it.
            return;
        }

        if (left.LinkTarget is null && left.EnumerateFileSystemInfos().All(entry => entry.Name is "new" or LockName))
        {
            left.Delete(recursive: true);
        }
    }

    // Tidying up must never fail a command.
    private static void Try(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException) { }
    }

    private void ClearStale()
    {
        foreach (
            var left in new DirectoryInfo(folder)
                .GetDirectories(Prefix + "*")
                .Where(left => left.Name != Path.GetFileName(staging))
        )
        {
            Try(() => ClearIfStale(left));
        }
    }

    private FileStream Create(string path)
    {
        lock (Open)
        {
            StopIfAbandoned();
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? staging);
            return new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete);
        }
    }

    private void StopIfAbandoned()
    {
        if (!Open.Contains(this))
        {
            throw new OperationCanceledException("It was interrupted, and nothing was written.");
        }
    }

    private void PlaceOrPutBack()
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
