using System.Globalization;
using System.Text;
using Settlement.Files.Documents;

namespace Settlement.Files.Charts;

/// <summary>The marks that charts are made of. Only presentation attributes are used, since a content security policy forbids <c>style</c>.</summary>
internal sealed class Svg
{
    public const int Width = 880;

    /// <summary>The room above the plot, for the title and the legend.</summary>
    public const int Top = 40;

    /// <summary>About the width of a letter. Text cannot be measured, as the font is the page's.</summary>
    public const int LetterWidth = 8;

    // Told apart with any common colour blindness, and visible on white and on black.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    private readonly StringBuilder text = new();

    public Svg(string title, int height, IReadOnlyList<Series> series)
    {
        text.Append("<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" font-size=\"13\" fill=\"currentColor\" viewBox=\"0 0 ")
            .Append(Number(Width)).Append(' ').Append(Number(height)).Append("\" aria-label=\"").Append(Markup.Escape(title)).Append("\">\n")
            .Append("<text y=\"16\" font-size=\"15\" font-weight=\"600\">").Append(Markup.Escape(title)).Append("</text>\n");
        var x = Width;
        for (var s = series.Count - 1; series.Count > 1 && s >= 0; s--)
        {
            var name = Shortened(series[s].Name);
            x -= (name.Length * LetterWidth) + 24;
            Box(x, 20, 10, 10, s, series[s].Name);
            Text(x + 14, 30, name, "start");
        }
    }

    public static string Shortened(string label)
    {
        const int Longest = 34;
        return label.Length <= Longest ? label : label[..(char.IsHighSurrogate(label[Longest - 2]) ? Longest - 2 : Longest - 1)] + "…";
    }

    /// <param name="anchor">start, middle or end.</param>
    public void Text(double x, double y, string label, string anchor) =>
        Open("text", "x", x, "y", y).Append(" text-anchor=\"").Append(anchor).Append("\">").Append(Markup.Escape(label)).Append("</text>\n");

    public void GridLine(double x1, double y1, double x2, double y2, bool isAxis) =>
        Open("line", "x1", x1, "y1", y1).Append(" x2=\"").Append(Number(x2)).Append("\" y2=\"").Append(Number(y2))
            .Append("\" stroke=\"currentColor\" stroke-opacity=\"").Append(isAxis ? ".6" : ".15").Append("\"/>\n");

    /// <param name="tip">Shown when the pointer rests on it.</param>
    public void Box(double x, double y, double width, double height, int series, string tip) =>
        Open("rect", "x", x, "y", y).Append(" width=\"").Append(Number(width)).Append("\" height=\"").Append(Number(height))
            .Append("\" fill=\"").Append(Colours[series % Colours.Length]).Append("\"><title>").Append(Markup.Escape(tip)).Append("</title></rect>\n");

    /// <param name="steps">In tenths of a unit, because whole numbers are shorter and far quicker to print.</param>
    public void Path(StringBuilder steps, int series) =>
        text.Append("<path transform=\"scale(.1)\" fill=\"none\" stroke-width=\"14\" stroke-linejoin=\"round\" stroke-linecap=\"round\" stroke=\"")
            .Append(Colours[series % Colours.Length]).Append("\" d=\"").Append(steps).Append("\"/>\n");

    public override string ToString() => text + "</svg>\n";

    private static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private StringBuilder Open(string element, string xName, double x, string yName, double y) =>
        text.Append('<').Append(element).Append(' ').Append(xName).Append("=\"").Append(Number(x)).Append("\" ").Append(yName).Append("=\"").Append(Number(y)).Append('"');
}
