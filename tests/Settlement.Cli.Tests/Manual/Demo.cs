namespace Settlement.Cli.Tests.Manual;

/// <summary>What <c>settlement demo</c> leaves, made once for all the pages that start with it.</summary>
public sealed class Demo : IDisposable
{
    private readonly Scratch made = new();
    private Outcome outcome;

    public void Dispose() => made.Dispose();

    internal async Task<Outcome> CopyTo(string folder)
    {
        outcome ??= await CurrentFolder.Within(made.Root, () => Tool.Run("demo"));
        foreach (var file in Directory.GetFiles(made.Root, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Join(folder, Path.GetRelativePath(made.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        return outcome;
    }
}
