using Settlement.Files.Rows;

namespace Settlement.Files.Nem12;

/// <summary>
/// Tells NEM12, the format in which networks send interval meter data, by its first record. Its files have any name.
/// </summary>
internal static class Nem12Content
{
    public const string Name = "NEM12";

    private const int LinesSearched = 5;

    /// <summary>
    /// A file's header, or the record that opens a channel, since the header is often lost. NEM13 has the same header.
    /// </summary>
    public static bool IsFirstRecord(string[] cells) =>
        cells switch
        {
            ["100", var version, ..] => version.StartsWith("NEM1", StringComparison.OrdinalIgnoreCase),
            ["200", _, _, _, [var kind, _], _, _, _, [_, ..] minutes, ..] => char.IsAsciiLetter(kind)
                && minutes.All(char.IsAsciiDigit),
            _ => false,
        };

    /// <param name="start">A file's first bytes.</param>
    public static bool Begins(ReadOnlySpan<byte> start) =>
        TextEncoding
            .Glimpse(start)
            .Replace("\"", "", StringComparison.Ordinal)
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(LinesSearched)
            .Any(line => IsFirstRecord(line.Split([',', ';', '\t'], StringSplitOptions.TrimEntries)));
}
