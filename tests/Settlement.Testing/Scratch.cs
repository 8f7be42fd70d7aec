namespace Settlement.Testing;

/// <summary>A temporary folder that is deleted with everything in it.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("settlement-").FullName;

    public string this[string name] => Path.Join(Root, name);

    /// <returns>The file's path.</returns>
    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Copies the worked example's input, for a test to change.</summary>
    /// <returns>The folder's path.</returns>
    public string WorkedExample(string name = "input")
    {
        foreach (var file in Directory.GetFiles(Path.Join(Places.WorkedExample, "input")))
        {
            Write(Path.Join(name, Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        return this[name];
    }

    /// <summary>Replaces text that must be there.</summary>
    public void Edit(string name, string before, string after)
    {
        var text = File.ReadAllText(this[name]);
        Assert.Contains(before, text, StringComparison.Ordinal);
        Write(name, text.Replace(before, after, StringComparison.Ordinal));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
