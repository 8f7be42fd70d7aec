namespace Settlement.Application.Importing;

/// <summary>An import's files, sorted into those that are new to the ledger and those that it has had before.</summary>
/// <param name="InFull">The fresh files, less those that are read only for a facility registered since.</param>
/// <param name="Tables">What is left to import.</param>
internal sealed record ImportedFiles(
    IReadOnlyList<OriginalFile> Fresh,
    IReadOnlyList<OriginalFile> InFull,
    IReadOnlyList<StoredFile> Repeated,
    IReadOnlyList<InputTable> Tables
)
{
    /// <summary>
    /// A file is a repeat if the last thing done with the same bytes was to import them with the same options, and it has no rows
    /// of a facility registered since.
    /// </summary>
    public static ImportedFiles Sort(
        InputBatch batch,
        ImportFiles request,
        IReadOnlyList<StoredFile> stored,
        NewFacilities newFacilities,
        DateTime readFrom
    )
    {
        // A file that could not be read cannot be hashed either, and the import is going to be refused.
        if (batch.HasUnreadFile)
        {
            return new ImportedFiles([], [], [], batch.Tables);
        }

        var options = request.Options;
        var aliases = options.Aliases is null ? null : "aliases " + OriginalFile.At("", options.Aliases).Sha256;
        var readAs = string.Join(
            ", ",
            new[]
            {
                Word(options.Dates),
                Word(options.Decimals),
                options.IntervalEnding ? "interval_ending" : null,
                aliases,
            }.OfType<string>()
        );
        var lastUses = stored
            .Where(file => file.EntryKind is EntryKind.Import or EntryKind.Withdrawal)
            .ToLookup(file => file.Sha256);
        var (fresh, repeated, spent) = (new List<OriginalFile>(), new List<StoredFile>(), new HashSet<InputTable>());
        List<OriginalFile> inFull = [];
        foreach (var (name, path) in batch.Files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            var original = OriginalFile.At(name, path, readAs);
            if (File.GetLastWriteTimeUtc(path) is var written && written > readFrom && written <= DateTime.UtcNow)
            {
                throw new RefusedException(
                    "it changed while it was being read, so the copy kept would not be the one imported. Try again.",
                    new Origin(new Source(name))
                );
            }

            var last = request.Withdraw || request.Again || request.Replace ? null : lastUses[original.Sha256].LastOrDefault();
            if (last is not { EntryKind: EntryKind.Import } || last.ReadAs != readAs)
            {
                fresh.Add(original);
                inFull.Add(original);
            }
            else if (HasMoreToGive(name, last.Entry))
            {
                fresh.Add(original);
            }
            else
            {
                repeated.Add(last with { Name = name });
            }
        }

        return new ImportedFiles(
            fresh,
            inFull,
            repeated,
            [.. batch.Tables.Where(table => table.Dataset == CommonDatasets.Aliases || !spent.Contains(table))]
        );

        bool HasMoreToGive(string name, long since)
        {
            var tables = batch.Tables.Where(table => IsFrom(table.Source, name)).ToList();
            var giving = tables.FindAll(table => table.OperatorLayout is not null && newFacilities.KeepOnlySince(since, table));
            spent.UnionWith(tables.Except(giving));
            return giving.Count > 0;
        }

        static string? Word(Enum? choice) => choice is null ? null : Keyword.Of(choice);
    }

    public static bool IsFrom(Source source, string file) =>
        source.File == file || source.File.StartsWith(file + "/", StringComparison.Ordinal);
}
