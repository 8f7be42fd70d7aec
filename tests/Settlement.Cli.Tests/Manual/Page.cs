using System.Text.RegularExpressions;

namespace Settlement.Cli.Tests.Manual;

/// <summary>Something that a page tells its reader to do.</summary>
internal abstract record Step;

internal sealed record SaveFile(string Name, string Text) : Step;

/// <param name="Shown">The output that the page shows, if any.</param>
internal sealed record TypeCommand(string Command, int ExitCode, string Shown) : Step
{
    /// <summary>A line of <c>...</c> stands for any lines, and <c>…</c> for any text within one.</summary>
    public bool Shows(string printed) =>
        Shown.Length == 0
        || Regex.IsMatch(
            printed + "\n",
            @"\A"
                + string.Concat(
                    Shown
                        .Split('\n')
                        .Select(line =>
                            line == "..." ? @"(.*\n)*" : Regex.Escape(line).Replace("…", ".*", StringComparison.Ordinal) + @"\n"
                        )
                )
                + @"\z",
            RegexOptions.NonBacktracking
        );
}

/// <summary>
/// A page of the manual. Each line of an <c>sh</c> block is a command. In a <c>console</c> block a command follows <c>$</c>, and
/// its output follows it. A command exits 0 unless its comment says <c>exits N</c>. A block that follows the words "as `NAME`:"
/// is a file to save.
/// </summary>
internal sealed record Page(string Name, string Text)
{
    private const string Fence = @"^```(?<language>\w*)\n(?<body>(?s:.*?))^```$";

    /// <summary>By their paths from the top of the checkout.</summary>
    public static IEnumerable<string> Names =>
        Directory
            .GetFiles(Path.Join(Places.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Places.Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)
            .Prepend("README.md");

    /// <summary>The pages that are written, as against the reference that is generated.</summary>
    public static IEnumerable<string> Written =>
        Names.Where(name => !name.StartsWith("docs/reference/", StringComparison.Ordinal));

    public string Prose => Regex.Replace(Text, Fence, "", RegexOptions.Multiline);

    public IEnumerable<Step> Steps =>
        Regex
            .Matches(Text, $@"(as `(?<file>[\w-]+\.\w+)`:\n\n)?{Fence}", RegexOptions.Multiline)
            .SelectMany(block =>
            {
                var body = block.Groups["body"].Value;
                return block.Groups["file"].Success
                    ? [new SaveFile(block.Groups["file"].Value, body)]
                    : block.Groups["language"].Value switch
                    {
                        "sh" or "bash" => Joined(body)
                            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                            .Where(line => line[0] != '#')
                            .Select(Typed),
                        "console" => Regex.Split(Joined(body), @"^\$ ", RegexOptions.Multiline).Skip(1).Select(Typed),
                        _ => [],
                    };
            });

    public static Page Read(string name) => new(name, File.ReadAllText(Path.Join(Places.Root, name)).ReplaceLineEndings("\n"));

    private static string Joined(string lines) => lines.Replace("\\\n", "", StringComparison.Ordinal);

    private static Step Typed(string text)
    {
        var parts = Regex.Match(text.TrimEnd(), @"^(?<command>.*?)( +# (exits (?<code>\d))?.*)?(\n(?<shown>(?s:.*)))?$");
        return new TypeCommand(
            parts.Groups["command"].Value,
            parts.Groups["code"].Success ? parts.Groups["code"].Value[0] - '0' : 0,
            parts.Groups["shown"].Value
        );
    }
}
