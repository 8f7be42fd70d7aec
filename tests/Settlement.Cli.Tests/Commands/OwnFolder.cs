using System.IO.Compression;

namespace Settlement.Cli.Tests.Commands;

/// <summary>Cuts a market's CSV files down to what one participant would have.</summary>
internal static class OwnFolder
{
    private static readonly string[] Public = ["cycles", "holidays", "interest-rates", "storage-windows"];

    /// <summary>
    /// It keeps each line that has the code of the participant, or of a facility or component that it ever owns.
    /// </summary>
    public static void Write(string market, string participant, Scratch scratch, string folder)
    {
        var files = Directory
            .GetFiles(market, "*.csv*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(market, path).Replace(".gz", "", StringComparison.Ordinal), Lines);
        HashSet<string> codes = [participant];
        foreach (var name in new[] { "facilities.csv", "registrations.csv", "components.csv" })
        {
            codes.UnionWith([.. files.GetValueOrDefault(name, []).Where(IsOwn).Select(line => line.Split(',')[0])]);
        }

        foreach (var (name, lines) in files)
        {
            var kept = lines
                .Skip(1)
                .Where(line => Public.Contains(Path.GetFileNameWithoutExtension(name)) || IsOwn(line))
                .ToList();
            if (kept.Count > 0)
            {
                scratch.Write(Path.Join(folder, name), string.Join('\n', [lines[0], .. kept, ""]));
            }
        }

        bool IsOwn(string line) => line.Split(',').Any(codes.Contains);
    }

    /// <summary>Each row by its headings. No cell that a test reads comes after one with a comma in it.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        var lines = Lines(path);
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    private static string[] Lines(string path)
    {
        using Stream file = File.OpenRead(path);
        using var reader = new StreamReader(
            path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file
        );
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
