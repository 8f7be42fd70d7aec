using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Turns the rows under one header into facts.</summary>
internal abstract class RowTaker(TablePass pass, Header header)
{
    protected TablePass Pass { get; } = pass;

    protected Header Header { get; } = header;

    /// <summary>
    /// Takes a row that is clean, at speed. If it returns false it has done nothing, and the row goes to <see cref="Take"/>.
    /// </summary>
    public virtual bool TryTakeClean(RowReader row) => false;

    /// <summary>Takes a row that is neither empty nor a header, or reports what is wrong with it.</summary>
    public abstract void Take(RowReader row);

    /// <summary>
    /// The cell of one of the layout's columns. A blank is a fault unless the column is optional or holds a reading.
    /// </summary>
    protected Parsed Parse(RowReader row, int column)
    {
        var (position, definition) = (Header[column], Header.Layout.Columns[column]);
        var parsed = position < 0 ? Parsed.Blank : Pass.Cells.Parse(row, position, definition, Header.Headings[position].Offset);
        var isCutOff = position >= row.Count && row.Separator != 0;
        var mayBeBlank = definition.IsOptional || ((definition.MayBeBlank || definition.Kind == ColumnKind.Energy) && !isCutOff);
        if (parsed is not { Value: null, Fault: null } || mayBeBlank)
        {
            return parsed;
        }

        return isCutOff
            ? Parsed.Unreadable("the line ends before this column. Is the file cut off?")
            : Parsed.Impossible("it is blank, and a value is needed.");
    }

    /// <summary>How many intervals the stamps of a column are after the starts.</summary>
    protected int EndingShift(int column)
    {
        var heading = Header.Headings[Header[column]];
        if (heading.SaysEnding && !Pass.Options.IntervalEnding)
        {
            Pass.Problems.Error(
                $"the {(heading.Brackets.Length > 0 ? "header" : "title")} says that these are the ends of intervals.",
                new Origin(Pass.Table.Source),
                heading.Text,
                new Remedy.DeclareIntervalEnding()
            );
        }

        return Pass.Options.IntervalEnding && (heading.SaysEnding || !Pass.Table.Dataset.IsNotMetered) ? 1 : 0;
    }

    protected Parsed[] ParseAll(RowReader row)
    {
        var cells = new Parsed[Header.Layout.Columns.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = Parse(row, i);
        }

        return cells;
    }

    protected IEnumerable<Problem> Faults(Parsed[] cells, Origin origin) =>
        cells
            .Select((cell, i) => cell.Fault is null ? null : Problem.Error(cell.Fault, origin, Header.Layout.Columns[i].Name))
            .OfType<Problem>();
}
