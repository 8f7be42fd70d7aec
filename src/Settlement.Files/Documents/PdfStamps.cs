using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Pdf;

namespace Settlement.Files.Documents;

/// <summary>
/// Saves a PDF so that the same content gives the same bytes, and a copy can be checked by printing it again.
/// PDFsharp makes up identifiers at random and has no setting for most of them. Each is replaced by one of the same length, so no
/// offset moves.
/// </summary>
internal static partial class PdfStamps
{
    /// <param name="created">Midnight UTC on this date is recorded, in place of the clock's time.</param>
    public static byte[] Save(PdfDocument document, NodaTime.LocalDate created)
    {
        document.Info.CreationDate = created.AtMidnight().InUtc().ToDateTimeUtc();
        using var buffer = new MemoryStream();
        document.Save(buffer);

        // Each embedded font needs a tag of its own.
        var tags = new Dictionary<string, string>();
        var text = FontTag()
            .Replace(Encoding.Latin1.GetString(buffer.ToArray()), tag =>
                tags.TryGetValue(tag.Value, out var known) ? known : tags[tag.Value] = $"SUBSE{(char)('A' + tags.Count)}"
            );
        var id = new Guid(SHA256.HashData(Encoding.Latin1.GetBytes(Identifier().Replace(text, ""))).AsSpan(0, 16));
        return Encoding.Latin1.GetBytes(
            Identifier().Replace(text, random => id.ToString(random.Value.Contains('-', StringComparison.Ordinal) ? "D" : "N"))
        );
    }

    [GeneratedRegex(@"(?<=/(FontName|BaseFont)\s?/)[A-Z]{6}(?=\+)")]
    private static partial Regex FontTag();

    [GeneratedRegex(@"(?<=ID>uuid:)[0-9a-f-]{36}|(?<=/ID\s?\[\s?<(\w{32}>\s?<)?)[0-9A-F]{32}")]
    private static partial Regex Identifier();
}
