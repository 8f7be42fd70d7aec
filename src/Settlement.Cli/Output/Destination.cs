namespace Settlement.Cli.Output;

/// <summary>
/// The folder that <c>--out</c> names. A command opens it first, so that a bad path is refused before any work is done or stored.
/// </summary>
internal sealed class Destination(string path) : IDisposable
{
    public string Path { get; } = path;

    public OutputFolder Folder { get; } = new(path);

    public static Destination? Open(string? path) => path is null ? null : new Destination(path);

    /// <summary>Puts what was written into place, and says where it is.</summary>
    /// <param name="page">The file to look at first.</param>
    public Report Commit(Report report, string? page = null)
    {
        Folder.Commit();
        var start = page is null ? "" : $" Start with {System.IO.Path.Join(Path, page)}.";
        return report.Field("folder", Path).Line($"The results are in the folder {Path}.{start}");
    }

    public void Dispose() => Folder.Dispose();
}
