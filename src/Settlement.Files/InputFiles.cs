using System.Collections.Concurrent;
using Settlement.Files.Containers;
using Settlement.Files.Layouts;
using Settlement.Files.Writing;

namespace Settlement.Files;

/// <summary>Reads files in parallel, and reports on them in the order of their names.</summary>
internal sealed class InputFiles(KnownMarkets markets, IProgress<Work> progress) : IInputFiles
{
    /// <summary><c>spare</c> is given without <c>--own</c>.</summary>
    private static readonly FindingKind PublishedNotUsed = new("published-not-used", Severity.Notice, "Remove the file.");

    public InputBatch Read(IReadOnlyList<string> paths, IReadOnlyList<Dataset> datasets, ReadOptions options)
    {
        var problems = new Problems();
        var files = FileFinder.Find(options.Aliases is null ? paths : [.. paths, options.Aliases], problems);
        var anyUnread = problems.ErrorCount > 0;
        var layouts = Layouts(datasets);
        var overflow = new OverflowFile();
        var contents = files.ConvertAll(file => new FileContent(file, layouts, options, overflow));
        long done = 0,
            total = files.Sum(file => file.Length);
        Parallel.ForEach(
            Partitioner.Create(SlowestFirst(contents), loadBalance: true),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            content =>
            {
                content.Read();
                progress.Report(new Work("Reading", Interlocked.Add(ref done, content.File.Length), total));
            }
        );

        // The first tables may have been read before the readings were known to be too many.
        contents.ForEach(content => content.Tables.ForEach(overflow.Close));
        contents.ForEach(content => problems.AddRange(content.Problems));
        if (options.Own is null)
        {
            contents.ForEach(content => PassOverPublished(content.Tables, layouts, problems));
        }

        problems.AddRange(FileAccounts.Twins(contents.SelectMany(content => content.NamesRead)));
        if (Path.Exists(options.Aliases) && !contents.Exists(content => HoldsAliases(content, Path.GetFullPath(options.Aliases))))
        {
            problems.Error(
                $"--aliases needs a file with the columns alias, code. It may be {FileKinds.Accepted}.",
                new Origin(new Source(options.Aliases))
            );
        }

        return new InputBatch(
            [.. contents.SelectMany(content => content.Tables)],
            problems,
            contents
                .Where(content => content.NamesRead.Count > 0 || content.IsUnread)
                .ToDictionary(content => content.File.Name, content => content.File.Path)
        )
        {
            HasUnreadFile = anyUnread || contents.Exists(content => content.IsUnread),
        };
    }

    private List<Layout> Layouts(IReadOnlyList<Dataset> datasets) =>
        [
            .. datasets.Append(CommonDatasets.Aliases).Select(dataset => Layout.Own(dataset, MarketOf(dataset, datasets))),
            .. markets
                .All.SelectMany(market => market.Files().OperatorLayouts)
                .Distinct()
                .Where(layout => datasets.Contains(layout.Dataset)),
            .. markets
                .All.Where(market => datasets.Contains(market.Agenda))
                .Select(market => market.Published)
                .OfType<Dataset>()
                .Distinct()
                .Select(dataset => Layout.Own(dataset, market: null) with { IsPublished = true }),
        ];

    private static void PassOverPublished(List<InputTable> tables, List<Layout> layouts, Problems problems)
    {
        foreach (
            var table in tables.FindAll(table => layouts.Exists(layout => layout.IsPublished && layout.Dataset == table.Dataset))
        )
        {
            tables.Remove(table);
            problems.Add(
                PublishedNotUsed.At(
                    new Origin(table.Source),
                    $"it is {table.Dataset}, which is worked out when a whole market is settled, so it is not used.",
                    remedy: new Remedy.SettleOwn()
                )
            );
        }
    }

    /// <summary>A dataset that markets share takes the conventions of the one whose datasets are being read.</summary>
    private IMarket? MarketOf(Dataset dataset, IReadOnlyList<Dataset> read) =>
        markets.All.FirstOrDefault(market => market.Datasets.Contains(dataset) && read.All(market.Datasets.Contains))
        ?? markets.All.FirstOrDefault(market => market.Datasets.Contains(dataset));

    private static List<FileContent> SlowestFirst(List<FileContent> contents) =>
        [
            .. contents.OrderByDescending(content =>
                FileKinds.Of(content.File.Name) is FileKind.Workbook or FileKind.OldWorkbook ? long.MaxValue : content.File.Length
            ),
        ];

    // A file that could not be read has its own error.
    private static bool HoldsAliases(FileContent content, string path) =>
        content.File.Path == path
        && (content.IsUnread || content.Tables.Exists(table => table.Dataset == CommonDatasets.Aliases));
}
