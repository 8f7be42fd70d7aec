using System.Runtime.CompilerServices;
using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Files;

/// <summary>
/// The lines under one header. It tells rows from comments, titles and broken lines, and hands each row to the header's layout.
/// </summary>
internal sealed class TableBody(RowReader rows, Header header, TablePass pass, IReadOnlyList<Layout> layouts)
{
    /// <summary>A whole row stands behind a <c>#</c>.</summary>
    private static readonly FindingKind CommentedOut = new(
        "row-commented-out",
        Severity.Notice,
        "If it should count, remove the #."
    );

    /// <summary>The last line is short and has no line end.</summary>
    private static readonly FindingKind CutOff = new(
        "file-cut-off",
        Severity.Serious,
        "Check the last line, and end it with a line break."
    );

    /// <summary>A comment among the rows gives another unit, scale, currency, time zone or tax basis.</summary>
    private static readonly FindingKind UnitInComment = new(
        "unit-in-comment",
        Severity.Serious,
        "If it is about the rows, convert their values. Then remove it."
    );

    private readonly IgnoredColumns ignored = new(header, pass, pass.OriginOf(rows));
    private readonly RowTaker taker = header.Layout.Taker(pass, header);
    private readonly int required = header.Layout.Columns.Count(column => !column.IsOptional);
    private readonly Func<Heading, int>[] fits = [.. layouts.SelectMany(layout => layout.Fits)];

    // Lone cells are titles if another header follows, as where files were joined, and otherwise faults.
    private readonly List<Problem> loneCells = [];

    // A # before a row's code is part of the code if every row has one. If only some do, they may have been commented out.
    private readonly Problems hashedRows = [];
    private bool anyPlainRow;

    // A comma at the end of every row is only a habit. One too many in some rows, or always beside digits, has moved their cells.
    private Problem? firstLongRow;
    private bool anyFittingRow;
    private bool anyInnocentLongRow;

    /// <summary>The lines since the last row, which are the titles of the next header if one follows.</summary>
    public List<Caption> Titles { get; } = [];

    /// <returns>The next header, where files were joined, or null at the end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Header? Read()
    {
        Header? next = null;
        var (width, named) = (
            header.Headings.Count,
            header.Headings.ToList().FindLastIndex(heading => heading.Text.Length > 0) + 1
        );
        while (next is null && rows.Next())
        {
            if (ignored.AreWatched || (rows.Count > width && rows.Separator == 0))
            {
                ignored.Note(rows);
            }

            if (
                rows.Count <= width
                && (rows.Count <= named || rows[named].IsEmpty)
                && Titles.Count == 0
                && !rows.BeginsWithHash
                && !rows.NeedsCare
                && taker.TryTakeClean(rows)
            )
            {
                anyPlainRow = anyFittingRow = true;
                if (ignored.AreWatched)
                {
                    ignored.Watch(rows);
                }
            }
            else
            {
                next = TakeWithCare();
            }

            if (pass.Faults + pass.Problems.ErrorCount + loneCells.Count >= Limits.FaultsInTable)
            {
                Reject($"the rest was not read, after {Cell.Count(Limits.FaultsInTable, "fault")}.");
                break;
            }
        }

        if (next is null)
        {
            EndTitles();
        }

        ignored.Report();
        if (firstLongRow is not null && (anyFittingRow || !anyInnocentLongRow))
        {
            pass.Problems.Add(firstLongRow);
        }

        if (anyPlainRow)
        {
            pass.Problems.AddRange(hashedRows);
        }

        return next;
    }

    private Header? TakeWithCare()
    {
        var texts = rows.Texts();
        var filled = Array.FindAll(texts, text => text.Length > 0);

        // Ctrl-Z ends a file that DOS joined, a database prints a rule under its header, and pasted text may keep its fence.
        if (Array.TrueForAll(filled, text => !text.AsSpan().ContainsAnyExcept("-=`\u001A")))
        {
            return null;
        }

        if (filled.Length > 1 && AsHeader(texts, filled) is { } next)
        {
            pass.Table.Ignored.CountLines("it is a title or comment", loneCells.Count);
            pass.Table.Ignored.CountLines("it repeats the header");
            loneCells.Clear();
            return next;
        }

        var (first, firstColumn) = (filled[0], header.ColumnAt(Array.IndexOf(texts, filled[0])));
        var isHashed = first[0] == '#' && !(CellParser.IsSpreadsheetError(first) && (first[1] != '#' || filled.Length > 1));
        if (isHashed && filled.Length < required)
        {
            pass.Table.Ignored.CountLines("it is a title or comment");
            AddTitle(texts);
            return null;
        }

        if (filled.Length == 1 && required > 1)
        {
            var advice =
                texts.Length < required
                    ? "Is the file cut off, or is its separator different here?"
                    : "A row needs " + $"{string.Join(", ", header.Layout.Columns.Where(column => !column.IsOptional))}.";
            loneCells.Add(
                Problem.Error(
                    $"\"{first}\" is alone on its line, which is not a row of {header.Layout.Dataset.Name}. {advice}",
                    pass.OriginOf(rows)
                )
            );
            AddTitle(texts);
            return null;
        }

        EndTitles();
        if (isHashed && (first is [_, ' ', ..] || firstColumn is { IsCode: false, Kind: not ColumnKind.Text }))
        {
            pass.Table.Skip("it is commented out");
            pass.Problems.Add(
                CommentedOut.At(pass.OriginOf(rows), "this line begins with #, so it is passed over as a comment.")
            );
        }
        else if (ShapeFault(texts, filled) is { } fault)
        {
            Reject(fault);
        }
        else
        {
            Take(isHashed && firstColumn is not null ? first : null);
        }

        return null;
    }

    private void Take(string? hashedCode)
    {
        anyPlainRow |= hashedCode is null;
        if (hashedCode is not null)
        {
            hashedRows.Error(
                $"{hashedCode} could be a code or a row that is commented out. "
                    + "Put a space after the # to leave the row out, or remove the # to keep it.",
                pass.OriginOf(rows)
            );
        }

        if (rows.LacksLineEnd && rows.Count < header.Headings.Count)
        {
            pass.Problems.Add(
                CutOff.At(
                    pass.OriginOf(rows),
                    "the last line has fewer cells than the header, and no line end. Is the file cut off?"
                )
            );
        }

        WatchLength();
        ignored.Watch(rows);
        taker.Take(rows);
    }

    private void WatchLength()
    {
        var width = header.Headings.Count;
        if (rows.Count <= width || rows.Separator != ',')
        {
            anyFittingRow = true;
            return;
        }

        // The cell that was pushed off the end is blank, so the last column must be one that may be.
        var mayHaveMoved = header.ColumnAt(width - 1) is not { IsOptional: false };
        var tail = Enumerable
            .Range(1, width - 1)
            .FirstOrDefault(i =>
                mayHaveMoved
                && header.ColumnAt(i - 1) is { } column
                && column.Kind.IsNumber()
                && SplitNumbers.CouldJoin(rows, i)
                && (anyFittingRow || !rows[width - 1].IsEmpty || SplitNumbers.IsThousands(rows, i))
            );
        anyInnocentLongRow |= tail == 0;
        if (tail > 0)
        {
            firstLongRow ??= SplitNumbers.Split.At(
                pass.OriginOf(rows),
                $"this line has {rows.Count} cells, but the header has {width}. A comma may have split a number, such as "
                    + $"{rows.Text(tail - 1)},{rows.Text(tail)}, and moved the cells after it."
            );
        }
    }

    private void AddTitle(string[] texts)
    {
        if (Titles.Count < Limits.RowsAboveHeader)
        {
            Titles.Add(new Caption(rows.Line, texts));
        }
    }

    // Only a year, in the operator's table of credits, is a heading that begins with a digit.
    private Header? AsHeader(string[] texts, string[] filled) =>
        (header.Layout.Also is not null || Array.TrueForAll(filled, text => !char.IsAsciiDigit(text[0])))
        && filled.Where(text => !char.IsAsciiDigit(text[0])).Select(text => new Heading(text)).Any(NamesAColumn)
        && Header.Nearest(texts, layouts) is { IsComplete: true } next
            ? next
            : null;

    private bool NamesAColumn(Heading heading)
    {
        foreach (var fit in fits)
        {
            if (fit(heading) > 0)
            {
                return true;
            }
        }

        return false;
    }

    private string? ShapeFault(string[] texts, string[] filled)
    {
        if (filled.Length < required && filled[0].ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM")
        {
            return $"\"{filled[0]}\" begins a line of totals, which is not a row of {header.Layout.Dataset.Name}. Remove it.";
        }

        if (
            rows.Separator != 0
            && Array.FindLastIndex(texts, text => text.Length > 0) is var last
            && last >= header.Headings.Count
        )
        {
            return $"this line has {last + 1} cells, ending \"{texts[last]}\", but the header has "
                + $"{header.Headings.Count}. Does a number or name with a separator in it need quotation marks?";
        }

        for (var i = 1; i < texts.Length && rows.Separator == ','; i++)
        {
            if (IsSplitNumber(texts, i))
            {
                return $"{texts[i - 1]},{texts[i]} seems to be one number that its comma has split in two. "
                    + "Put it in quotation marks, or remove the comma.";
            }
        }

        return null;
    }

    /// <summary>Whether the digits after a comma have spilt into an extra column, where nothing else would notice them.</summary>
    private bool IsSplitNumber(string[] texts, int position) =>
        texts[position] is [>= '0' and <= '9', ..]
        && (
            header.Headings[position].Text.Length == 0
            || (texts.Length > header.Headings.Count && header.Layout.OperatorName is null)
        )
        && header.ColumnAt(position) is null
        && header.ColumnAt(position - 1) is { } before
        && before.Kind.IsNumber()
        && texts[position - 1] is [.., >= '0' and <= '9']
        && !texts[position - 1].Contains('.');

    private void Reject(string cause)
    {
        pass.Table.Rejected++;
        pass.Table.HasUnreadLine = true;
        pass.Problems.Error(cause, pass.OriginOf(rows));
    }

    /// <summary>No header followed the last titles, so they were comments or broken rows.</summary>
    private void EndTitles()
    {
        foreach (var (line, texts) in Titles)
        {
            if (Captions.Contradiction(header, string.Join(", ", texts).TrimEnd(',', ' ')) is { } words)
            {
                pass.Problems.Add(
                    UnitInComment.At(new Origin(pass.Table.Source, line), $"this line says \"{words}\", which is not obeyed.")
                );
            }
        }

        Titles.Clear();
        pass.Table.Rejected += loneCells.Count;
        pass.Table.HasUnreadLine |= loneCells.Count > 0;
        pass.Problems.AddRange(loneCells);
        loneCells.Clear();
    }
}
