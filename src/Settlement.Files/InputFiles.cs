using System.Text;
using System.Xml;
using Settlement.Application;
using Settlement.Application.Datasets;
using Settlement.Application.Input;
using Settlement.Domain.Market;
using Settlement.Files.Cells;
using Settlement.Files.Containers;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Files;

/// <summary>Reads files in parallel, and reports on them in the order of their names.</summary>
internal sealed class InputFiles(IProgress<Work> progress) : IInputFiles
{
    public InputBatch Read(IReadOnlyList<string> paths, IReadOnlyList<Dataset> datasets, ReadOptions options)
    {
        var problems = new Problems();
        var files = FileFinder.Find(options.Aliases is null ? paths : [.. paths, options.Aliases], problems);
        var anyUnread = problems.ErrorCount > 0;
        var layouts = Layout.Of([.. datasets, MarketDatasets.Aliases]);
        var contents = files.ConvertAll(file => new FileContent(file, layouts, options));
        long done = 0, total = files.Sum(file => file.Length);
        Parallel.ForEach(
            System.Collections.Concurrent.Partitioner.Create(contents.OrderByDescending(content => content.File.Length).ToList(), loadBalance: true),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            content =>
            {
                content.Read();
                progress.Report(new Work("Reading", Interlocked.Add(ref done, content.File.Length), total));
            });

        contents.ForEach(content => problems.AddRange(content.Problems));
        if (contents.Find(content => content.File.Name == options.Aliases || content.File.Path == Path.GetFullPath(options.Aliases ?? ".")) is { IsUnread: false } aliases
            && !aliases.Tables.Exists(table => table.Dataset == MarketDatasets.Aliases))
        {
            problems.Error("--aliases needs a file with the columns alias, code.", new Origin(new Source(aliases.File.Name)));
        }

        return new InputBatch([.. contents.SelectMany(content => content.Tables)], problems, files.ToDictionary(file => file.Name, file => file.Path))
        {
            HasUnreadFile = anyUnread || contents.Exists(content => content.IsUnread),
        };
    }

    /// <summary>What one file on disk holds.</summary>
    private sealed class FileContent(FoundFile file, IReadOnlyList<Layout> layouts, ReadOptions options)
    {
        public FoundFile File => file;

        public List<InputTable> Tables { get; } = [];

        public Problems Problems { get; } = [];

        public bool IsUnread { get; private set; }

        public void Read() => Guard(new Source(file.Name), () =>
        {
            foreach (var document in Unpacker.Documents(file))
            {
                Guard(new Source(document.Name), () =>
                {
                    if (document.Kind == FileKind.Workbook)
                    {
                        ReadWorkbook(document);
                    }
                    else
                    {
                        ReadTable(new Source(document.Name), encoding => new CsvRows(document.Open, encoding), mustMatch: document.Kind == FileKind.Csv);
                    }
                });
            }
        });

        private void ReadWorkbook(Document document)
        {
            using var workbook = Workbook.Open(document);
            foreach (var (name, open) in workbook.Sheets)
            {
                var sheet = new Source(document.Name, name);
                Guard(sheet, () => ReadTable(sheet, _ => open(), mustMatch: false));
            }
        }

        /// <summary>Reads a table once if the usual encoding and conventions fit it, and otherwise again with those that it showed.</summary>
        private void ReadTable(Source source, Func<Encoding?, RowReader> open, bool mustMatch)
        {
            Encoding? encoding = null;
            var (conventions, revised) = (Conventions.Assumed(options), false);
            while (true)
            {
                using var rows = open(encoding);
                var reader = new TableReader(rows, source, layouts, conventions, options);
                var table = reader.Read(mustMatch);
                if (rows is CsvRows { IsNotUtf8: true })
                {
                    (encoding, conventions) = (TextEncoding.Windows1252, new Conventions(conventions.Dates, conventions.Decimals));
                }
                else if (!revised && conventions.Revised() is { } shown)
                {
                    (conventions, revised) = (shown, true);
                }
                else
                {
                    Problems.AddRange(reader.Problems);
                    Tables.AddRange(table is null ? [] : [table]);
                    IsUnread |= table is null && reader.Problems.ErrorCount > 0;
                    return;
                }
            }
        }

        private void Guard(Source source, Action read)
        {
            try
            {
                read();
            }
            catch (Exception fault) when (fault is UnreadableException or InvalidDataException or XmlException or IOException or UnauthorizedAccessException or NotSupportedException)
            {
                IsUnread = true;
                Problems.Error(
                    fault switch
                    {
                        UnreadableException => fault.Message,
                        InvalidDataException or XmlException or NotSupportedException => "it is damaged or cut off, and cannot be unpacked. Download or save it again.",
                        _ => $"it cannot be read: {fault.Message}",
                    },
                    new Origin(source, (fault as UnreadableException)?.Line ?? 0));
            }
        }
    }
}
