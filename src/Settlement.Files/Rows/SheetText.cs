using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Settlement.Files.Rows;

/// <summary>
/// Reads the text of a cell or shared string in pieces, so that one enormous cell is refused before it is held.
/// </summary>
internal sealed partial class SheetText
{
    private readonly StringBuilder text = new();
    private readonly char[] piece = new char[4096];

    /// <summary>Whether any of the text last read is struck through.</summary>
    public bool IsStruck { get; private set; }

    /// <summary>
    /// Reads to the end of the element at which <paramref name="part"/> stands. The text is null if no value was saved.
    /// </summary>
    public (string? Text, bool HasFormula) Read(PartReader part, int line)
    {
        var xml = part.Node;
        text.Clear();
        IsStruck = false;
        var depth = xml.Depth;
        bool hasValue = false,
            hasFormula = false,
            inValue = false,
            inPhonetic = false;
        for (var more = !xml.IsEmptyElement; more && part.Read() && xml.Depth > depth; )
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                var opens = xml.NodeType == XmlNodeType.Element;
                if (xml.LocalName == "rPh")
                {
                    inPhonetic = opens && !xml.IsEmptyElement;
                }

                IsStruck |= part.IsOn("strike");
                hasFormula |= xml.LocalName == "f";
                hasValue |= xml.LocalName is "v" or "t";
                inValue = opens && !xml.IsEmptyElement && !inPhonetic && xml.LocalName is "v" or "t";
            }
            else if (inValue && xml.HasValue)
            {
                for (int read; (read = xml.ReadValueChunk(piece, 0, piece.Length)) > 0; )
                {
                    if (text.Append(piece, 0, read).Length > Limits.LineBytes)
                    {
                        throw UnreadableException.LineTooLong(line);
                    }
                }
            }
        }

        if (!hasValue)
        {
            return (null, hasFormula);
        }

        // Any character may be written as its code, as in _x000D_. Some libraries write each half of an emoji so.
        var found = text.ToString();
        return (found.Contains("_x", StringComparison.Ordinal) ? LetterCode().Replace(found, Letter) : found, hasFormula);
    }

    private static string Letter(Match code) =>
        ((char)int.Parse(code.ValueSpan[2..^1], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)).ToString();

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex LetterCode();
}
