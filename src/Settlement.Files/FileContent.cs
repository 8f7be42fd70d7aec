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

    public void Read() => Guard(new Source(file.Name), () =>
        {
            var isEmpty = true;
            foreach (var document in Unpacker.Documents(file))
            {
                isEmpty = false;
                Guard(new Source(document.Name), () => Read(document));
            }

            if (isEmpty && FileKinds.Of(file.Name) == FileKind.Zip)
            {
                Problems.Warn("it holds no input files, and was passed over.", new Origin(new Source(file.Name)));
            }
        });

    private void Read(Document document)
    {
        if (document.Kind != FileKind.Workbook)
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
        else
        {
            ReadWorkbook(document);
        }
    }

    private void ReadWorkbook(Document document)
    {
        using var workbook = Workbook.Open(document);
        var sheets = new List<(Func<ReadOptions, TableReader> Read, TableReader First)>();
        foreach (var (name, open) in workbook.Sheets)
        {
            var source = new Source(document.Name, name);
            TableReader ReadSheet(ReadOptions given) => ReadTable(source, _ => open(), mustMatch: false, given);
            Guard(source, () => sheets.Add((ReadSheet, ReadSheet(options))));
        }

        // A workbook is one file, so what one sheet proves settles the doubts of another.
        var shared = Conventions.SharedBy(sheets.ConvertAll(sheet => sheet.First.Conventions), options);
        sheets.ForEach(sheet => Keep(shared != options && sheet.First.Conventions.HasDoubts ? sheet.Read(shared) : sheet.First));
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
        Tables.AddRange(reader.Table is null ? [] : [reader.Table]);
        IsUnread |= reader.Table is null && reader.Problems.ErrorCount > 0;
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
