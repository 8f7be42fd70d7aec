using System.Text.RegularExpressions;

namespace Settlement.Web.Tests.Administration;

/// <summary>A block of the administrator's guide: a file to save if it has a path, and otherwise commands.</summary>
internal sealed record Block(string File, string Text);

internal static class Guide
{
    public static string Text { get; } =
        File.ReadAllText(Path.Join(Places.Root, "docs", "administrator.md")).ReplaceLineEndings("\n");

    public static List<Block> Under(string heading)
    {
        var section = Text.Split("\n## ").Single(part => part.StartsWith($"{heading}\n", StringComparison.Ordinal));
        return
        [
            .. Regex
                .Matches(section, @"(as `(?<file>/[^`]+)`:\n\n)?^```\w+\n(?<text>(?s:.*?))^```$", RegexOptions.Multiline)
                .Select(block => new Block(
                    block.Groups["file"].Success ? block.Groups["file"].Value : null,
                    block.Groups["text"].Value
                )),
        ];
    }

    /// <summary>Replaces words that must be there, so that nothing is left pointing at a real port.</summary>
    public static string With(this string text, string words, string replacement)
    {
        Assert.Contains(words, text, StringComparison.Ordinal);
        return text.Replace(words, replacement, StringComparison.Ordinal);
    }
}
