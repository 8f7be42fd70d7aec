using Settlement.Application.Importing.Channels;
using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Nem12;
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
    private readonly Dataset? channelled = layouts.FirstOrDefault(layout => layout.Dataset.TakesChannels)?.Dataset;
    private bool titleGaveZone;
    private bool isNem12;

    public Problems Problems { get; } = [];

    public Conventions Conventions => conventions;

    /// <summary>Null if the table is not a dataset.</summary>
    public InputTable? Table { get; private set; }

    /// <summary>Whether the table is only recognised, and its rows are left unread.</summary>
    private bool IsPassedOver => options.HeadersOnly || (options.PassesOverBackground && Table is { Dataset.IsBackground: true });

    /// <param name="mustMatch">Whether it is an error for the table to be no dataset. Otherwise only a near miss is.</param>
    public void Read(bool mustMatch)
    {
        if (FindHeader(mustMatch) is not { } header)
        {
            if (isNem12)
            {
                ReadNem12(channelled!);
            }

            return;
        }

        rows.IsAboveHeader = false;
        Table = new InputTable(source, header.Layout.Dataset, header.Layout.OperatorName);
        Table.AbsentColumns = [.. header.Layout.Columns.Where((_, i) => header[i] < 0).Select(column => column.Name)];
        if (IsPassedOver)
        {
            return;
        }

        if (header.Layout.DatesAreDayFirst)
        {
            conventions.ExpectDayFirst();
        }
        else if (options.Dates is null && header.Layout.Columns.Any(column => column.Grid is { DatesAreMonthFirst: true }))
        {
            conventions.AssumeMonthFirst();
        }

        List<Caption> titles =
        [
            .. aboveHeader.Where(row => row.Separator == rows.Separator).Select(row => new Caption(row.Line, row.Texts)),
        ];
        Table.Ignored.CountLines("it is above the header", titles.Count);
        RowsAboveHeader.Check(header, new Origin(source, rows.Line), titles, options, Problems);
        var pass = new TablePass(Table, Problems, new CellParser(conventions, rows.SerialOffset), options, overflow);
        try
        {
            while (header is not null && IsSound(header, titles, Table))
            {
                var body = new TableBody(rows, header, pass, layouts);
                (header, titles) = (body.Read(), body.Titles);
            }
        }
        catch (UnreadableException fault)
        {
            // The faults found before this line are reported with it.
            Problems.Error(fault.Message, new Origin(source, fault.Line));
        }

        overflow.Close(Table);
        if (Table is { Packed: { } packed, Dataset.IsSeries: false, Ignored.Compared.Count: > 0 })
        {
            Table.Ignored.CompareRepeats(packed, source);
        }

        Table.Ignored.ReportRepeats(Problems);
        Table.HasUnreadLine |= header is not null;
        Problems.AddRange(conventions.Doubts(source, rows.Separator, options));
        Table.Rejected = Math.Max(Table.Rejected, Math.Min(1, Problems.ErrorCount));
    }

    private void ReadNem12(Dataset dataset)
    {
        var channels = new InputChannels(overflow.Channels);
        Table = new InputTable(source, dataset, Nem12Content.Name) { Channels = channels };
        if (IsPassedOver)
        {
            return;
        }

        rows.IsAboveHeader = false;
        var above = aboveHeader.FindAll(row => row.Separator == rows.Separator);
        Table.Ignored.CountLines("it is above the header", above.Count);
        if (above.Find(row => row.Texts[0] == "300") is { Line: > 0 } orphan)
        {
            Problems.Error(Nem12Reader.NoChannel, new Origin(source, orphan.Line));
        }

        new Nem12Reader(rows, Table, channels, new CellParser(Conventions.Assumed(options)), Problems).Read();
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
                isNem12 = channelled is not null && Nem12Content.IsFirstRecord(texts);
                if (isNem12)
                {
                    return null;
                }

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

    private bool IsSound(Header header, List<Caption> titles, InputTable table)
    {
        var origin = new Origin(source, rows.Line);
        var faults =
            header.Layout.Dataset == table.Dataset && header.Layout.OperatorName == table.OperatorLayout
                ? header.Faults(origin).Concat(Captions.Obey(header, titles, origin)).ToList()
                :
                [
                    Problem.Error(
                        $"this is a header of {header.Layout.Name}, in a table that began as something else. "
                            + "Give each its own file or sheet.",
                        origin
                    ),
                ];
        var hasZone = header.Headings.Any(heading => heading.Offset is not null);
        if (titleGaveZone && !hasZone && faults.Count == 0)
        {
            faults.Add(
                Problem.Error(
                    "a title gave a time zone for the rows above, but nothing gives one for those below. "
                        + "Put it in each header, as in (UTC).",
                    origin
                )
            );
        }

        titleGaveZone = header.Headings.Any(heading => heading.Offset is not null && heading.Brackets.Length == 0);
        Problems.AddRange(faults);
        return faults.Count == 0;
    }
}
