using System.Globalization;
using System.Text;
using Settlement.Files.Documents;

namespace Settlement.Files.Charts;

/// <summary>
/// The marks that charts are made of. Only presentation attributes are used, since a content security policy forbids
/// <c>style</c>.
/// </summary>
internal sealed class Svg
{
    public const int Width = 880;

    /// <summary>
    /// Where the plot starts. The title and the legend stand above it, and the picture grows upwards to hold them.
    /// </summary>
    public const int Top = 40;

    /// <summary>About the width of a letter. Text cannot be measured, as the font is the page's.</summary>
    public const int LetterWidth = 8;

    private const int LegendRowHeight = 20;

    // All are visible on white and on black. The first six are also told apart with any common colour blindness.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#8856d0",
        "#808080",
        "#8c510a",
        "#a3b000",
    ];

    private readonly StringBuilder text = new();

    /// <param name="isLines">Whether the legend's keys are lines or boxes.</param>
    public Svg(string title, int height, IReadOnlyList<Series> series, bool isLines)
    {
        var (x, row) = (0, 0);
        var keyWidth = isLines ? 24 : 10;
        var places = new (int X, int Row)[series.Count > 1 ? series.Count : 0];
        for (var s = 0; s < places.Length; s++)
        {
            var width = keyWidth + 6 + (Shortened(series[s].Name).Length * (LetterWidth + 1));
            (x, row) = x + width > Width ? (0, row + 1) : (x, row);
            places[s] = (x, row);
            x += width + 12;
        }

        var start = places.Length == 0 ? 0 : -LegendRowHeight * (row + 1);
        text.Append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" font-size=\"13\" "
                    + "fill=\"currentColor\" viewBox=\"0 "
            )
            .Append(Number(start))
            .Append(' ')
            .Append(Number(Width))
            .Append(' ')
            .Append(Number(height - start))
            .Append("\" aria-label=\"")
            .Append(Markup.Escape(title))
            .Append("\">\n")
            .Append("<text y=\"")
            .Append(Number(start + 16))
            .Append("\" font-size=\"15\" font-weight=\"600\">")
            .Append(Markup.Escape(title))
            .Append("</text>\n");
        for (var s = 0; s < places.Length; s++)
        {
            var middle = start + 36 + (LegendRowHeight * places[s].Row);
            Key(places[s].X, middle, keyWidth, s, series[s].Name, isLines);
            Text(places[s].X + keyWidth + 6, middle + 4, Shortened(series[s].Name), "start");
        }
    }

    public static string Shortened(string label)
    {
        const int Longest = 34;
        return label.Length <= Longest
            ? label
            : label[..(char.IsHighSurrogate(label[Longest - 2]) ? Longest - 2 : Longest - 1)] + "…";
    }

    /// <param name="anchor">start, middle or end.</param>
    public void Text(double x, double y, string label, string anchor) =>
        Open("text", "x", x, "y", y)
            .Append(" text-anchor=\"")
            .Append(anchor)
            .Append("\">")
            .Append(Markup.Escape(label))
            .Append("</text>\n");

    public void GridLine(double x1, double y1, double x2, double y2, bool isAxis) =>
        Open("line", "x1", x1, "y1", y1)
            .Append(" x2=\"")
            .Append(Number(x2))
            .Append("\" y2=\"")
            .Append(Number(y2))
            .Append("\" stroke=\"currentColor\" stroke-opacity=\"")
            .Append(isAxis ? ".6" : ".15")
            .Append("\"/>\n");

    /// <param name="tip">Shown when the pointer rests on it.</param>
    public void Box(double x, double y, double width, double height, int series, string tip) =>
        Open("rect", "x", x, "y", y)
            .Append(" width=\"")
            .Append(Number(width))
            .Append("\" height=\"")
            .Append(Number(height))
            .Append("\" fill=\"")
            .Append(Colours[series % Colours.Length])
            .Append(
                Round(series) switch
                {
                    0 => "",
                    1 => "\" fill-opacity=\".55",
                    _ => "\" fill-opacity=\".25",
                }
            )
            .Append("\"><title>")
            .Append(Markup.Escape(tip))
            .Append("</title></rect>\n");

    /// <param name="steps">In tenths of a unit, because whole numbers are shorter and far quicker to print.</param>
    public void Path(StringBuilder steps, int series) =>
        text.Append(
                "<path transform=\"scale(.1)\" fill=\"none\" stroke-width=\"14\" stroke-linejoin=\"round\" "
                    + "stroke-linecap=\"round\" stroke=\""
            )
            .Append(Colours[series % Colours.Length])
            .Append(
                Round(series) switch
                {
                    0 => "",
                    1 => "\" stroke-dasharray=\"60 40",
                    _ => "\" stroke-dasharray=\"10 40",
                }
            )
            .Append("\" d=\"")
            .Append(steps)
            .Append("\"/>\n");

    public override string ToString() => text + "</svg>\n";

    private static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>Once the colours run out they are used again: paler in a bar, and dashed or dotted in a line.</summary>
    private static int Round(int series) => series / Colours.Length % 3;

    private void Key(int x, int middle, int width, int series, string name, bool isLine)
    {
        if (isLine)
        {
            Open("line", "x1", x, "y1", middle)
                .Append(" x2=\"")
                .Append(Number(x + width))
                .Append("\" y2=\"")
                .Append(Number(middle))
                .Append("\" stroke-width=\"3\" stroke=\"")
                .Append(Colours[series % Colours.Length])
                .Append(
                    Round(series) switch
                    {
                        0 => "",
                        1 => "\" stroke-dasharray=\"6 3",
                        _ => "\" stroke-dasharray=\"2 3",
                    }
                )
                .Append("\"/>\n");
        }
        else
        {
            Box(x, middle - (width / 2), width, width, series, name);
        }
    }

    private StringBuilder Open(string element, string xName, double x, string yName, double y) =>
        text.Append('<')
            .Append(element)
            .Append(' ')
            .Append(xName)
            .Append("=\"")
            .Append(Number(x))
            .Append("\" ")
            .Append(yName)
            .Append("=\"")
            .Append(Number(y))
            .Append('"');
}
