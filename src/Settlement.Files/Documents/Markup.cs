using System.Text;

namespace Settlement.Files.Documents;

internal static class Markup
{
    /// <summary>
    /// Text that stays text in an element or a quoted attribute of HTML or XML. A character that XML cannot hold becomes U+FFFD.
    /// </summary>
    public static string Escape(string text)
    {
        var plain = 0;
        while (plain < text.Length && text[plain] is >= ' ' and <= '~' and not ('&' or '<' or '>' or '"' or '\''))
        {
            plain++;
        }

        if (plain == text.Length)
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
