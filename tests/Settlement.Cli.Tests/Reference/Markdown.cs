using System.Text.RegularExpressions;

namespace Settlement.Cli.Tests.Reference;

internal static class Markdown
{
    /// <summary>Stands where the code says nothing, so that a test can find the gap.</summary>
    public const string Undescribed = "NOT DESCRIBED";

    public static string Described(string text) => string.IsNullOrWhiteSpace(text) ? Undescribed : text;

    public static string Code(object text) => $"`{text}`";

    public static string Codes(IEnumerable<string> names) => string.Join(", ", names.Select(Code));

    /// <summary>A link to a heading of the same page, by the anchor that GitHub gives it.</summary>
    public static string Link(string text, string heading) =>
        $"[{text}](#{Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')})";

    /// <summary>Pieces of a page, with a blank line between them. Empty ones are left out.</summary>
    public static string Blocks(params IEnumerable<string> blocks) => Joined("\n\n", blocks);

    public static string Sentences(params IEnumerable<string> sentences) => Joined(" ", sentences);

    public static string Bullets(IEnumerable<string> items) => Joined("\n", items.Select(item => $"- {item}"));

    /// <summary>A column that is blank in every row is left out, and no rows make no table.</summary>
    public static string Table<T>(IEnumerable<T> items, params (string Heading, Func<T, string> Cell)[] columns)
    {
        var rows = items.ToList();
        var used = Array.FindAll(columns, column => rows.Exists(row => !string.IsNullOrEmpty(column.Cell(row))));
        if (used.Length == 0)
        {
            return "";
        }

        string[] lines =
        [
            Row(used.Select(column => column.Heading)),
            $"|{string.Concat(used.Select(_ => "---|"))}",
            .. rows.Select(row => Row(used.Select(column => column.Cell(row) ?? ""))),
        ];
        return string.Join('\n', lines);
    }

    private static string Row(IEnumerable<string> cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |";

    private static string Joined(string separator, IEnumerable<string> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
