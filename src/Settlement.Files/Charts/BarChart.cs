using System.Globalization;

namespace Settlement.Files.Charts;

/// <summary>
/// Bars that reach across the page from zero, so that long codes stay readable. Each series has a value for each label.
/// </summary>
internal sealed record BarChart(string Title, IReadOnlyList<string> Labels, IReadOnlyList<Series> Series) : Chart(Title)
{
    private const int Right = Svg.Width - 32;
    private const int Gap = 8;

    public override string ToSvg()
    {
        var thickness = Series.Count > 1 ? 10 : 14;
        var pitch = (thickness * Series.Count) + Gap;
        var bottom = Svg.Top + (pitch * Labels.Count);
        var left = 24;
        foreach (var label in Labels)
        {
            left = Math.Max(left, 16 + (Svg.Shortened(label).Length * (Svg.LetterWidth + 1)));
        }

        var svg = new Svg(Title, bottom + 26, Series, isLines: false);
        var scale = Scale.Holding(Series);
        foreach (var tick in scale.Ticks())
        {
            svg.GridLine(X(tick.Position), Svg.Top, X(tick.Position), bottom + 4, isAxis: tick.Position == 0);
            svg.Text(X(tick.Position), bottom + 20, tick.Label, "middle");
        }

        for (var i = 0; i < Labels.Count; i++)
        {
            var top = Svg.Top + (pitch * i);
            if (i > 0 && Series.Count > 2)
            {
                // With several bars to a label, and some of no length, the gaps alone do not show whose they are.
                svg.GridLine(left, top, Right, top, isAxis: false);
            }

            svg.Text(left - 8, top + (pitch / 2) + 4, Svg.Shortened(Labels[i]), "end");
            for (var s = 0; s < Series.Count; s++)
            {
                if (Series[s].Values[i] is var value && double.IsFinite(value) && value != 0)
                {
                    // However small an amount is, it leaves a mark.
                    var length = Math.Max(1, Math.Abs(X(value) - X(0)));
                    var tip = $"{Labels[i]}, {Series[s].Name}: {value.ToString("N2", CultureInfo.InvariantCulture)}";
                    svg.Box(value < 0 ? X(0) - length : X(0), top + (Gap / 2) + (thickness * s), length, thickness, s, tip);
                }
            }
        }

        return svg.ToString();

        double X(double value) => left + (scale.Share(value) * (Right - left));
    }
}
