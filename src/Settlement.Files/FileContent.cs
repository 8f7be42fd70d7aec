using System.Text;
using System.Xml;
using Settlement.Files.Cells;
using Settlement.Files.Containers;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Files;

/// <summary>What one file on disk holds.</summary>
internal sealed class FileContent(FoundFile file, IReadOnlyList<Layout> layouts, ReadOptions options, OverflowFile overflow)
{
    public FoundFile File => file;

    public List<InputTable> Tables { get; } = [];

    public Problems Problems { get; } = [];

    public bool IsUnread { get; private set; }

    /// <summary>The file, or the entries of its archive, that were read and not passed over.</summary>
    public List<string> NamesRead { get; } = [];

    public void Read() => Guard(new Source(file.Name), () =>
        {
            foreach (var document in Unpacker.Documents(file))
            {
                Guard(new Source(document.Name), () => Read(document));
            }

            if (
                NamesRead.Count == 0
                && Problems.WarningCount + Problems.ErrorCount == 0
                && FileKinds.Of(file.Name).IsRead()
                && !file.IsAmongResults
            )
            {
                Problems.Add(FileAccounts.WithoutRows(file.Name, "it holds no input files, and was passed over."));
            }
        });

    private void Read(Document document)
    {
        var isWanted =
            !file.IsAmongResults
            || (options.Own is not null && FileAccounts.LayoutOf(document, layouts) is { IsPublished: true });
        if (!isWanted || !document.Kind.IsRead())
        {
            if (FileAccounts.PassedOver(file, document, layouts) is { } finding)
            {
                Problems.Add(finding);
            }

            return;
        }

        NamesRead.Add(document.Name);
        var before = Tables.Count;
        if (document.Kind is FileKind.Workbook or FileKind.OldWorkbook)
        {
            ReadWorkbook(document);
        }
        else
        {
            Keep(
                ReadTable(
                    new Source(document.Name),
                    encoding => new CsvRows(document.Open, encoding),
                    mustMatch: document.Kind == FileKind.Csv,
                    options
                )
            );
        }

        // A template has a sheet for every dataset, so an empty sheet is named only if they all are.
        if (Tables.Count > before && !Tables.Skip(before).Any(HasRows))
        {
            Problems.Add(FileAccounts.WithoutRows(document.Name, "it has a header and no rows."));
        }
    }

    /// <summary>A table that was left unread is taken to have some.</summary>
    private bool HasRows(InputTable table) =>
        (options.PassesOverBackground && table.Dataset.IsBackground)
        || table.Taken + table.Rejected + table.Skipped.Count + table.Rows.Count + table.Meters.Count + table.FacilityFaults.Count
            > 0
        || table.Packed?.Count > 0;

    private void ReadWorkbook(Document document)
    {
        using var workbook = Workbook.Open(document);
        var sheets = new List<(SavedSheet Sheet, TableReader Reader, SheetDoubts Doubts)>();
        foreach (var sheet in workbook.Sheets)
        {
            Guard(new Source(document.Name, sheet.Name), () => sheets.Add(ReadSheet(sheet, options)));
        }

        // A workbook is one file, so what one sheet proves settles the doubts of another.
        var shared = Conventions.SharedBy(sheets.ConvertAll(sheet => sheet.Reader.Conventions), options);
        foreach (var first in sheets)
        {
            var (_, reader, doubts) =
                shared != options && first.Reader.Conventions.HasDoubts ? ReadSheet(first.Sheet, shared) : first;
            Keep(reader);
            if (reader.Table is { } table && HasRows(table))
            {
                Problems.AddRange(doubts.Findings());
            }
        }

        if (workbook.Sheets.Count == 0)
        {
            Problems.Add(FileAccounts.WithoutRows(document.Name, "it has no sheet of cells."));
        }

        (SavedSheet, TableReader, SheetDoubts) ReadSheet(SavedSheet sheet, ReadOptions given)
        {
            var source = new Source(document.Name, sheet.Name);
            SheetDoubts? doubts = null;
            var reader = ReadTable(
                source,
                _ => new SheetRows(sheet, workbook.SerialOffset, doubts = new(source, sheet.Look)),
                mustMatch: false,
                given
            );
            return (sheet, reader, doubts!);
        }
    }

    /// <summary>
    /// Reads a table once if the usual encoding and conventions fit it, and otherwise again with those that it showed.
    /// </summary>
    private TableReader ReadTable(Source source, Func<Encoding?, RowReader> open, bool mustMatch, ReadOptions given)
    {
        Encoding? encoding = null;
        var conventions = Conventions.Assumed(given);
        while (true)
        {
            using var rows = open(encoding);
            var reader = new TableReader(rows, source, layouts, conventions, given, overflow);
            reader.Read(mustMatch);
            if (rows is CsvRows { IsNotUtf8: true })
            {
                (encoding, conventions) = (TextEncoding.Windows1252, conventions.Afresh());
            }
            else if (conventions.Revised(rows.Separator) is { } shown)
            {
                conventions = shown;
            }
            else
            {
                return reader;
            }
        }
    }

    private void Keep(TableReader reader)
    {
        Problems.AddRange(reader.Problems);
        if (reader.Table is { } table)
        {
            Tables.Add(table);
        }
        else
        {
            IsUnread |= reader.Problems.ErrorCount > 0;
        }
    }

    private void Guard(Source source, Action read)
    {
        try
        {
            read();
        }
        catch (Exception fault)
            when (fault
                    is UnreadableException
                        or InvalidDataException
                        or XmlException
                        or IOException
                        or UnauthorizedAccessException
                        or NotSupportedException
            )
        {
            IsUnread = true;
            Problems.Error(
                fault switch
                {
                    UnreadableException => fault.Message,
                    InvalidDataException or XmlException or NotSupportedException =>
                        "it is damaged or cut off, and cannot be unpacked. Download or save it again.",
                    _ => $"it cannot be read: {fault.Message}",
                },
                new Origin(source, (fault as UnreadableException)?.Line ?? 0)
            );
        }
    }
}
