using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Settlement.Files.Documents;

/// <summary>Inter, which is built in, or a file that the operator names. The machine's own fonts are never looked for.</summary>
internal sealed class PdfFonts : IFontResolver
{
    public const string Regular = "fonts/Inter-Regular";
    private const string Bold = "fonts/Inter-Bold";

    static PdfFonts() => GlobalFontSettings.FontResolver = new PdfFonts();

    /// <summary>PDFsharp shares its fonts' state among all documents, so one is made at a time.</summary>
    public static Lock Gate { get; } = new();

    /// <param name="file">Null for the built-in font.</param>
    public static XFont Get(string? file, double size, bool isBold) =>
        new(
            file ?? Regular,
            size,
            isBold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
            new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode)
        );

    public static bool CanUse(string file)
    {
        lock (Gate)
        {
            try
            {
                return File.Exists(file) && Has(Get(file, 10, isBold: false), new Rune('0'));
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // PDFsharp has no exception of its own for a damaged font.
                return false;
            }
        }
    }

    /// <summary>Whether the font has every letter of the text.</summary>
    public static bool Covers(string? file, string text)
    {
        lock (Gate)
        {
            var font = Get(file, 10, isBold: false);
            return Letters(text).All(letter => Has(font, letter));
        }
    }

    /// <summary>
    /// The text with each letter that the font lacks spelt as its code, <c>[U+96FB]</c>, where it would otherwise be lost.
    /// </summary>
    public static string Printable(string text, XFont font) =>
        string.Concat(Letters(text).Select(letter => Has(font, letter) ? letter.ToString() : $"[U+{letter.Value:X4}]"));

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        familyName == Regular
            ? new FontResolverInfo(bold ? Bold : Regular)
            : new FontResolverInfo(familyName, mustSimulateBold: bold, mustSimulateItalic: false);

    public byte[] GetFont(string faceName)
    {
        using var font = (faceName is Regular or Bold ? typeof(PdfFonts).Assembly.GetManifestResourceStream(faceName) : null)
            ?? File.OpenRead(faceName);
        var bytes = new byte[font.Length];
        font.ReadExactly(bytes);
        return bytes;
    }

    private static IEnumerable<Rune> Letters(string text) =>
        text.EnumerateRunes().Select(letter => Rune.IsWhiteSpace(letter) || Rune.IsControl(letter) ? new Rune(' ') : letter);

    private static bool Has(XFont font, Rune letter) => GlyphHelper.GlyphIndexFromCodePoint(letter.Value, font) != 0;
}
