namespace Settlement.Files.Charts;

/// <summary>
/// A picture of some figures, as SVG to put inside a page. It has no script, no style and no id, so a strict content security
/// policy allows it and a page can hold any number. Its text takes the page's font and colour.
/// </summary>
/// <param name="Title">It says what is drawn and in what unit, and is what a screen reader speaks.</param>
internal abstract record Chart(string Title)
{
    public int Width { get; init; } = Svg.Width;

    protected bool IsNarrow => Width < Svg.Width;

    public abstract string ToSvg();

    /// <summary>
    /// It is drawn for a wide screen and again for a phone, where shrinking it would make its text too small. A page shows one.
    /// </summary>
    public string ToHtml()
    {
        var narrow = this with { Width = Svg.NarrowWidth };
        return $"""<div class="for-wide">{ToSvg()}</div><div class="for-narrow">{narrow.ToSvg()}</div>""";
    }
}

/// <summary>
/// Values are <c>double</c> because they only set where marks are drawn. A value that is not a number is left out.
/// </summary>
internal sealed record Series(string Name, double[] Values)
{
    /// <summary>Where each value stands along a line chart. The default is 0, 1, 2 and so on.</summary>
    public double[]? Positions { get; init; }

    /// <summary>Whether each value of a line holds until the next.</summary>
    public bool IsStep { get; init; }
}

internal sealed record Tick(double Position, string Label);
