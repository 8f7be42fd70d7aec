using System.Text;

namespace Settlement.Files.Documents;

internal static class Markup
{
    /// <summary>
    /// Text that stays text in an element or a quoted attribute of HTML or XML. A character that XML cannot hold becomes U+FFFD.
    /// </summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.AsSpan().ContainsAny("&<>\"'"))
        {
            return text;
        }

        var escaped = new StringBuilder();
        foreach (var letter in text.EnumerateRunes())
        {
            escaped.Append(
                letter.Value switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    '\'' => "&#39;",
                    (< ' ' and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF => "\uFFFD",
                    _ => letter.ToString(),
                }
            );
        }

        return escaped.ToString();
    }
}
