using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Files;

/// <summary>
/// One pass over one CSV file or sheet: finds its header, and hands each row to the layout that the header names.
/// </summary>
internal sealed class TableReader(
    RowReader rows,
    Source source,
    IReadOnlyList<Layout> layouts,
    Conventions conventions,
    ReadOptions options,
    OverflowFile overflow
)
{
    private readonly List<(int Line, byte Separator, string[] Texts)> aboveHeader = [];

    public Problems Problems { get; } = [];

    public Conventions Conventions => conventions;

    /// <summary>Null if the table is not a dataset.</summary>
    public InputTable? Table { get; private set; }

    /// <param name="mustMatch">Whether it is an error for the table to be no dataset. Otherwise only a near miss is.</param>
    public void Read(bool mustMatch)
    {
        if (FindHeader(mustMatch) is not { } header)
        {
            return;
        }

        rows.IsAboveHeader = false;
        Table = new InputTable(source, header.Layout.Dataset, header.Layout.OperatorName);
        if (header.Layout.DatesAreDayFirst)
        {
            conventions.ExpectDayFirst();
        }

        CheckAboveHeader(header);
        var pass = new TablePass(Table, Problems, new CellParser(conventions, rows.SerialOffset), options, overflow);
        try
        {
            while (header is not null && IsSound(header, Table))
            {
                header = new TableBody(rows, header, pass, layouts).Read();
            }
        }
        catch (UnreadableException fault)
        {
            // The faults found before this line are reported with it.
            Problems.Error(fault.Message, new Origin(source, fault.Line));
        }

        overflow.Close(Table);
        Table.HasUnreadLine |= header is not null;
        Problems.AddRange(conventions.Doubts(source, rows.Separator, options));
        Table.Rejected = Math.Max(Table.Rejected, Math.Min(1, Problems.ErrorCount));
    }

    private Header? FindHeader(bool mustMatch)
    {
        (Header Header, int Line)? nearest = null;
        var searched = 0;
        while (searched < Limits.RowsAboveHeader && rows.Next())
        {
            var before = aboveHeader.Count;
            foreach (var texts in rows.PossibleSplits().Where(texts => Array.Exists(texts, text => text.Length > 0)))
            {
                var header = Header.Nearest(texts, layouts);
                if (header is { IsComplete: true })
                {
                    aboveHeader.RemoveAll(row => row.Line == rows.Line);
                    return header;
                }

                nearest = header is not null && header.Found > (nearest?.Header.Found ?? 0) ? (header, rows.Line) : nearest;
                aboveHeader.Add((rows.Line, rows.Separator, texts));
            }

            searched += aboveHeader.Count > before ? 1 : 0;
        }

        if (nearest is var (near, line) && (mustMatch || near.IsNear))
        {
            Problems.Error(near.Lack(), new Origin(source, line));
        }
        else
        {
            var cause =
                searched == 0
                    ? "it is empty"
                    : "no row of it is the header of a dataset "
                        + $"({string.Join(", ", layouts.Select(layout => layout.Dataset.Name).Distinct())})";
            Problems.Add(
                mustMatch
                    ? Problem.Error($"{cause}.", new Origin(source))
                    : Problem.Warning("it is not a dataset, and was passed over.", new Origin(source))
            );
        }

        return null;
    }

    /// <summary>Sorting a sheet can carry its header down among the rows, and those above it must not pass for titles.</summary>
    private void CheckAboveHeader(Header header)
    {
        var needed = header
            .Layout.Columns.Select((column, i) => (Column: column, Position: header[i]))
            .Where(cell => !cell.Column.IsOptional)
            .ToList();
        if (
            aboveHeader.Count == 0
            || needed.Count < 3
            || needed.TrueForAll(cell => cell.Column.IsCode || cell.Column.Kind == ColumnKind.Text)
        )
        {
            return;
        }

        var parser = new CellParser(Conventions.Assumed(options));
        foreach (
            var (line, _, texts) in aboveHeader.Where(row => row.Separator == rows.Separator && !row.Texts[0].StartsWith('#'))
        )
        {
            if (
                needed.TrueForAll(cell =>
                    cell.Position < texts.Length && parser.Parse(texts[cell.Position], cell.Column).Value is not null
                )
            )
            {
                Problems.Error(
                    $"this is a row of {header.Layout.Dataset.Name}, but it is above the header on line {rows.Line}. "
                        + "Move the header to the top.",
                    new Origin(source, line)
                );
            }
        }
    }

    private bool IsSound(Header header, InputTable table)
    {
        var origin = new Origin(source, rows.Line);
        var faults =
            header.Layout.Dataset == table.Dataset && header.Layout.OperatorName == table.OperatorLayout
                ? header.Faults(origin).ToList()
                :
                [
                    Problem.Error(
                        $"this is a header of {header.Layout.Name}, in a table that began as something else. "
                            + "Give each its own file or sheet.",
                        origin
                    ),
                ];
        Problems.AddRange(faults);
        return !faults.Exists(fault => fault.IsError);
    }
}
