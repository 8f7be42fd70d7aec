using System.Collections.Concurrent;
using Settlement.Files.Containers;
using Settlement.Files.Layouts;
using Settlement.Files.Writing;

namespace Settlement.Files;

/// <summary>Reads files in parallel, and reports on them in the order of their names.</summary>
internal sealed class InputFiles(KnownMarkets markets, IProgress<Work> progress) : IInputFiles
{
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

        contents.ForEach(content => problems.AddRange(content.Problems));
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
            .. datasets.Append(CommonDatasets.Aliases).Select(dataset => Layout.Own(dataset, MarketOf(dataset))),
            .. markets
                .All.SelectMany(market => market.Files().OperatorLayouts)
                .Distinct()
                .Where(layout => datasets.Contains(layout.Dataset)),
        ];

    private IMarket? MarketOf(Dataset dataset) => markets.All.FirstOrDefault(market => market.Datasets.Contains(dataset));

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
