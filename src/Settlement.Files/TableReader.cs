using System.Runtime.CompilerServices;
using Settlement.Application.Datasets;
using Settlement.Application.Input;
using Settlement.Application.Tables;
using Settlement.Domain.Market;
using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Files;

/// <summary>One pass over one CSV file or sheet: finds its header, and hands each row to the layout that the header names.</summary>
internal sealed class TableReader(RowReader rows, Source source, IReadOnlyList<Layout> layouts, Conventions conventions, ReadOptions options)
{
    private readonly List<(int Line, byte Separator, string[] Texts)> aboveHeader = [];

    // Lone cells below the header: titles if another header follows, as where files were joined, and otherwise faults.
    private readonly List<Problem> loneCells = [];

    public Problems Problems { get; } = [];

    /// <param name="mustMatch">Whether it is an error for the table to be no dataset. Otherwise only a near miss is.</param>
    /// <returns>Null if the table is not a dataset.</returns>
    public InputTable? Read(bool mustMatch)
    {
        if (FindHeader(mustMatch) is not { } header)
        {
            return null;
        }

        var table = new InputTable(source, header.Layout.Dataset, header.Layout.OperatorName);
        var reading = new TableReading(table, Problems, new CellParser(conventions, rows.SerialOffset), options);
        CheckAboveHeader(header);
        var datesAreDayFirst = header.Layout.DatesAreDayFirst;
        while (header is not null && IsSound(header, table))
        {
            header = ReadRows(header, reading);
        }

        Problems.AddRange(loneCells);
        Problems.AddRange(conventions.Doubts(source, rows.Separator, options, datesAreDayFirst));
        table.Rejected = Math.Max(table.Rejected, Math.Min(1, Problems.ErrorCount));
        return table;
    }

    private Header? FindHeader(bool mustMatch)
    {
        (Header Header, int Line)? nearest = null;
        var searched = 0;
        while (searched < Limits.RowsAboveHeader && rows.Next())
        {
            var before = aboveHeader.Count;
            foreach (var texts in rows.Splittings().Where(texts => Array.Exists(texts, text => text.Length > 0)))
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
            var cause = searched == 0 ? "it is empty" : $"no row of it is the header of a dataset ({string.Join(", ", layouts.Select(layout => layout.Dataset.Name).Distinct())})";
            Problems.Add(mustMatch ? Problem.Error($"{cause}.", new Origin(source)) : Problem.Warning("it is not a dataset, and was passed over.", new Origin(source)));
        }

        return null;
    }

    /// <summary>Sorting a sheet can carry its header down among the rows, and those above it must not pass for titles.</summary>
    private void CheckAboveHeader(Header header)
    {
        var needed = header.Layout.Columns.Select((column, i) => (Column: column, Position: header[i])).Where(cell => !cell.Column.IsOptional).ToList();
        if (aboveHeader.Count == 0 || needed.Count < 3 || needed.TrueForAll(cell => cell.Column.IsCode || cell.Column.Kind == ColumnKind.Text))
        {
            return;
        }

        var parser = new CellParser(Conventions.Assumed(options));
        foreach (var (line, _, texts) in aboveHeader.Where(row => row.Separator == rows.Separator && !row.Texts[0].StartsWith('#')))
        {
            if (needed.TrueForAll(cell => cell.Position < texts.Length && parser.Parse(texts[cell.Position], cell.Column).Value is not null))
            {
                Problems.Error($"this is a row of {header.Layout.Dataset.Name}, but it is above the header on line {rows.Line}. Move the header to the top.", new Origin(source, line));
            }
        }
    }

    private bool IsSound(Header header, InputTable table)
    {
        var origin = new Origin(source, rows.Line);
        var faults = header.Layout.Dataset == table.Dataset && header.Layout.OperatorName == table.OperatorLayout
            ? header.Faults(origin).ToList()
            : [Problem.Error($"this is a header of {header.Layout.Name}, in a table that began as something else. Give each its own file or sheet.", origin)];
        Problems.AddRange(faults);
        return !faults.Exists(fault => fault.IsError);
    }

    /// <returns>The next header, where files were joined, or null at the end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Header? ReadRows(Header header, TableReading reading)
    {
        var taker = header.Layout.Taker(reading, header);
        var width = header.Headings.Count;
        while (rows.Next())
        {
            if (!(rows.Count <= width && loneCells.Count == 0 && taker.TryTakeClean(rows)) && TakeWithCare(taker, header, reading) is { } next)
            {
                return next;
            }

            if (reading.Faults + Problems.ErrorCount + loneCells.Count >= Limits.FaultsInTable)
            {
                Problems.Error($"the rest was not read, after {Cell.Count(Limits.FaultsInTable, "fault")}.", new Origin(source, rows.Line));
                break;
            }
        }

        return null;
    }

    private Header? TakeWithCare(RowTaker taker, Header header, TableReading reading)
    {
        var texts = rows.Texts();
        var filled = Array.FindAll(texts, text => text.Length > 0);

        // Ctrl-Z ends a file that DOS joined, and a database prints a rule under its header.
        if (Array.TrueForAll(filled, text => !text.AsSpan().ContainsAnyExcept('-', '=', '\u001A')) || (filled[0].StartsWith('#') && filled.Length < RequiredCount(header)))
        {
            return null;
        }

        if (filled.Length == 1)
        {
            loneCells.Add(Problem.Error($"\"{filled[0]}\" is alone on its line, which is not a row of {header.Layout.Dataset.Name}. Is the file cut off, or is its separator different here?", reading.OriginOf(rows)));
            return null;
        }

        if (Array.TrueForAll(filled, text => !char.IsAsciiDigit(text[0]) || header.Layout.Also is not null) && IsAnotherHeader(texts, header) is { } next)
        {
            loneCells.Clear();
            return next;
        }

        Problems.AddRange(loneCells);
        loneCells.Clear();
        if (rows.Separator != 0 && Array.FindLastIndex(texts, text => text.Length > 0) is var last && last >= header.Headings.Count)
        {
            reading.Table.Rejected++;
            Problems.Error(
                $"this line has {last + 1} cells, ending \"{texts[last]}\", but the header has {header.Headings.Count}. Does a number or name with a separator in it need quotation marks?", reading.OriginOf(rows));
            return null;
        }

        taker.Take(rows);
        return null;
    }

    private Header? IsAnotherHeader(string[] texts, Header header) =>
        texts.Select(text => new Heading(text)).Any(heading => header.Layout.Columns.Any(column => heading.Fit(column) > 0)) && Header.Nearest(texts, layouts) is { IsComplete: true } next ? next : null;

    private static int RequiredCount(Header header) => header.Layout.Columns.Count(column => !column.IsOptional);
}
