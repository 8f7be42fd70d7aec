namespace Settlement.Cli.Tests.Manual;

/// <summary>What <c>settlement demo</c> leaves, made once for all the pages that ask for the same market.</summary>
public sealed class Demos : IDisposable
{
    private readonly Dictionary<string, (Scratch Folder, Outcome Outcome)> made = [];

    public void Dispose() => made.Values.ToList().ForEach(demo => demo.Folder.Dispose());

    internal async Task<Outcome> CopyTo(string folder, string[] arguments)
    {
        var key = string.Join(' ', arguments);
        if (!made.TryGetValue(key, out var demo))
        {
            demo.Folder = new Scratch();
            demo.Outcome = await CurrentFolder.Within(demo.Folder.Root, () => Tool.Run(arguments));
            made[key] = demo;
        }

        foreach (var file in Directory.GetFiles(demo.Folder.Root, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Join(folder, Path.GetRelativePath(demo.Folder.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        return demo.Outcome;
    }
}
