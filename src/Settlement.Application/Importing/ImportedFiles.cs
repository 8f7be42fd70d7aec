using Settlement.Application.Input;
using Settlement.Application.Ledger;
using Settlement.Domain.Market;

namespace Settlement.Application.Importing;

/// <summary>An import's files, sorted into those that are new to the ledger and those that it has had before.</summary>
internal sealed record ImportedFiles(IReadOnlyList<OriginalFile> Fresh, IReadOnlyList<StoredFile> Repeated)
{
    /// <summary>A file is a repeat if the last thing done with the same bytes was to import them with the same options.</summary>
    public static ImportedFiles Sort(InputBatch batch, ImportFiles request, IReadOnlyList<StoredFile> stored, DateTime readFrom)
    {
        // A file that could not be read cannot be hashed either, and the import is going to be refused.
        if (batch.HasUnreadFile)
        {
            return new ImportedFiles([], []);
        }

        var options = request.Options;
        var aliases = options.Aliases is null ? null : "aliases " + OriginalFile.At("", options.Aliases).Sha256;
        var readAs = string.Join(", ", new[] { Word(options.Dates), Word(options.Decimals), options.IntervalEnding ? "interval_ending" : null, aliases }.OfType<string>());
        var lastUses = stored.Where(file => file.EntryKind is EntryKind.Import or EntryKind.Withdrawal).ToLookup(file => file.Sha256);
        var (fresh, repeated) = (new List<OriginalFile>(), new List<StoredFile>());
        foreach (var (name, path) in batch.Files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            var original = OriginalFile.At(name, path, readAs);
            if (File.GetLastWriteTimeUtc(path) is var written && written > readFrom && written <= DateTime.UtcNow)
            {
                throw new RefusedException("it changed while it was being read, so the copy kept would not be the one imported. Try again.", new Origin(new Source(name)));
            }

            if (!request.Withdraw && !request.Again && lastUses[original.Sha256].LastOrDefault() is { EntryKind: EntryKind.Import } last && last.ReadAs == readAs)
            {
                repeated.Add(last with { Name = name });
            }
            else
            {
                fresh.Add(original);
            }
        }

        return new ImportedFiles(fresh, repeated);

        static string? Word(Enum? choice) => choice is null ? null : Keyword.Of(choice);
    }

    public bool IsFresh(Source source) => !Repeated.Any(file => source.File == file.Name || source.File.StartsWith(file.Name + "/", StringComparison.Ordinal));
}
