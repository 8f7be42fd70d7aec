using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>A row set against a layout: where each of the layout's columns is, and which are missing.</summary>
internal sealed class Header
{
    private readonly int[] positions;

    private Header(Layout layout, string[] texts, Heading[] headings)
    {
        Layout = layout;
        Headings = headings;
        positions = [.. layout.Fits.Select(fit => Best(headings, fit))];
        Missing = [.. layout.Columns.Where((column, i) => !column.IsOptional && positions[i] < 0).Select(column => column.Name)];
        Found = positions.Count(position => position >= 0);
        if (layout.Also is var (isMet, lack) && !isMet(texts))
        {
            Missing.Add(lack);
        }
    }

    public Layout Layout { get; }

    public IReadOnlyList<Heading> Headings { get; }

    public List<string> Missing { get; }

    public int Found { get; }

    public bool IsComplete => Missing.Count == 0;

    /// <summary>Whether it has enough of the layout's columns that it was surely meant to be one.</summary>
    public bool IsNear => Found >= 2 && Found > Missing.Count;

    /// <summary>The position in the file of one of the layout's columns, or -1.</summary>
    public int this[int column] => positions[column];

    /// <summary>The layout's column at a position in the file, or null if that one is extra.</summary>
    public Column? ColumnAt(int position) =>
        position >= 0 && Array.IndexOf(positions, position) is >= 0 and var column ? Layout.Columns[column] : null;

    /// <summary>
    /// Whether the layout reads the column at a position in the file, by its name or as one of those that it also needs.
    /// </summary>
    public bool Reads(int position) => positions.Contains(position) || Layout.Also?.IsMet([Headings[position].Text]) == true;

    /// <summary>The layout that a row fits best, or null if it has no column of any.</summary>
    public static Header? Nearest(string[] texts, IReadOnlyList<Layout> layouts)
    {
        var headings = Array.ConvertAll(texts, text => new Heading(text));

        // A complete layout wins unless another has clearly more of the row's columns: facilities without its type is not
        // participants.
        return layouts
            .Select(layout => new Header(layout, texts, headings))
            .Where(header => header.Found > 0)
            .MaxBy(header => (header.Found * 100) + (header.IsComplete ? 150 : 0) - header.Missing.Count);
    }

    public string Lack()
    {
        var inMegawatts =
            Layout.Columns.Any(column => column.Kind == ColumnKind.Energy && Missing.Contains(column.Name))
            && Headings.Any(heading => CellParser.Fold(heading.Text).EndsWith("mw", StringComparison.Ordinal));
        return $"its header matches no dataset. The nearest is {Layout.Name}, which also needs {string.Join(", ", Missing)}."
            + (
                inMegawatts
                    ? " The header says MW where MWh is due: "
                        + "a "
                        + MarketTime.EnergyFromPower(Layout.Columns.First(column => column.Grid is not null).Grid!)
                    : Misstated()
            );
    }

    /// <summary>A column that is given twice.</summary>
    public IEnumerable<Problem> Faults(Origin origin) =>
        from each in Layout.Columns.Zip(positions, Layout.Fits)
        where each.Second >= 0 && Unused().Any(heading => each.Third(heading) == each.Third(Headings[each.Second]))
        select Problem.Error("the header has this column twice. Remove or rename one.", origin, each.First.Name);

    private IEnumerable<Heading> Unused() =>
        Headings.Where((heading, position) => !positions.Contains(position) && heading.Text.Length > 0);

    /// <summary>
    /// Names a heading that is no column because it has a unit or zone outside brackets, as amount_incl_gst does.
    /// </summary>
    private string Misstated()
    {
        var stated =
            from column in Layout.Columns
            where Missing.Contains(column.Name)
            from heading in Unused()
            let text = heading.Text.Replace('_', ' ')
            where
                StatedUnit.In(text, column, Layout, isLabel: true) is not null
                || (column.Kind == ColumnKind.Interval && StatedZone.In(text, column.Grid) is not null)
            select $" \"{heading.Text}\" states another unit or time zone.";
        return stated.FirstOrDefault() ?? "";
    }

    private static int Best(Heading[] headings, Func<Heading, int> fitOf)
    {
        int best = -1,
            bestFit = 0;
        for (var i = 0; i < headings.Length; i++)
        {
            if (fitOf(headings[i]) is var fit && fit > bestFit)
            {
                (best, bestFit) = (i, fit);
            }
        }

        return best;
    }
}
