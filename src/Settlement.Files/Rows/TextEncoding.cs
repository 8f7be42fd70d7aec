using System.Text;

namespace Settlement.Files.Rows;

internal static class TextEncoding
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>
    /// The encoding that a file's first bytes declare or imply, or null if they could be UTF-8 or Windows-1252.
    /// </summary>
    public static Encoding? Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0x1F, 0x8B, ..] => throw new UnreadableException(
                "it is compressed with gzip, although its name does not say so. Rename it, or unpack it."
            ),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw new UnreadableException(
                "it is a workbook or a zip archive, although its name does not say so. Rename it."
            ),
            _ => null,
        };

    /// <summary>A small file as text, in whichever accepted encoding it has.</summary>
    public static string Decode(byte[] bytes) =>
        (Detect(bytes) ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252))
            .GetString(bytes)
            .TrimStart('\uFEFF');

    /// <summary>A file's first bytes as text, whatever their encoding. Only what is ASCII comes out right.</summary>
    public static string Glimpse(ReadOnlySpan<byte> start) =>
        Encoding.Latin1.GetString(start).Replace("\0", "", StringComparison.Ordinal).TrimStart('ï', '»', '¿', 'ÿ', 'þ');
}
