using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>
/// The columns under one header that are not read. Each is listed, and is watched unless its layout knows it to be harmless.
/// </summary>
internal sealed class IgnoredColumns
{
    private readonly Header header;
    private readonly TablePass pass;
    private readonly Origin origin;
    private readonly List<IgnoredColumn> watched = [];
    private int width;

    public IgnoredColumns(Header header, TablePass pass, Origin origin)
    {
        (this.header, this.pass, this.origin, width) = (header, pass, origin, header.Headings.Count);
        var known = header.Layout.Unused.Select(CellParser.Fold).ToList();
        foreach (var (position, heading) in header.Headings.Index().Where(each => !header.Reads(each.Index)))
        {
            if (heading.Text.Length > 0)
            {
                AddOnce(pass.Table.Ignored.Columns, heading.Text);
            }

            if (!known.Contains(CellParser.Fold(heading.Text)))
            {
                watched.Add(new IgnoredColumn(header, position, pass, origin));
            }
        }
    }

    public bool AreWatched => watched.Count > 0;

    /// <summary>
    /// Records what the row has in these columns, so that a repeat of it can be compared. It comes before the row is taken.
    /// </summary>
    public void Note(RowReader row)
    {
        // A sheet may have cells to the right of its header.
        for (; row.Separator == 0 && width < row.Count; width++)
        {
            watched.Add(new IgnoredColumn(header, width, pass, origin));
        }

        var sum = 0;
        foreach (var column in watched)
        {
            var hash = column.HashOf(row);
            sum += hash;
            if (hash != 0 && !column.HasValue)
            {
                AddOnce(pass.Table.Ignored.Compared, column.Name);
            }
        }

        pass.Table.Ignored.Note(row.Line, sum);
    }

    public void Watch(RowReader row)
    {
        foreach (var column in watched)
        {
            column.Watch(row);
        }
    }

    public void Report()
    {
        foreach (var column in watched.Where(column => column.HasValue))
        {
            AddOnce(pass.Table.Ignored.Columns, column.Name);
        }

        pass.Problems.AddRange(watched.Select(column => column.Finding).OfType<Problem>());
    }

    private static void AddOnce(List<string> names, string name)
    {
        if (!names.Contains(name))
        {
            names.Add(name);
        }
    }
}
