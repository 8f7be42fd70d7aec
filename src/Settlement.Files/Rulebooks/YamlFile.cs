using Settlement.Files.Rows;

namespace Settlement.Files.Rulebooks;

internal static class YamlFile
{
    public static YamlTree Load(string path) => YamlTree.Parse(Text(path), new Source(path));

    /// <summary>A user's YAML, in whichever accepted encoding it has.</summary>
    public static string Text(string path)
    {
        try
        {
            using var stream = File.Exists(path) ? File.OpenRead(path) : throw new UnreadableException("there is no such file.");
            var bytes = new byte[Limits.RulebookBytes + 1];
            var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length > Limits.RulebookBytes
                ? throw new UnreadableException(
                    $"it is larger than the limit of {Limits.RulebookBytes >> 20} MiB for a YAML file."
                )
                : TextEncoding.Decode(bytes[..length]).Replace('\u00A0', ' ');
        }
        catch (Exception fault) when (fault is UnreadableException or IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                fault is UnreadableException ? fault.Message : $"it cannot be read: {fault.Message}",
                new Origin(new Source(path))
            );
        }
    }
}
