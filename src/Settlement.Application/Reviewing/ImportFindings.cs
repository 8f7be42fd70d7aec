namespace Settlement.Application.Reviewing;

/// <summary>
/// What was found while files were read cannot be found again from the ledger's rows, so it is kept with the import and passed on
/// to the runs that it bears on.
/// </summary>
internal static class ImportFindings
{
    /// <summary>A file that is passed over as a repeat had its findings kept the first time.</summary>
    public static List<FindingGroup> ToKeep(Problems found, IReadOnlyList<StoredFile> repeated) =>
        [
            .. FindingGroup
                .Of(found)
                .Select(group =>
                    group with
                    {
                        Listed =
                        [
                            .. group.Listed.Where(finding => repeated.All(file => file.Name != finding.Origin?.Source.File)),
                        ],
                    }
                )
                .Where(group => group.Listed.Count > 0),
        ];

    /// <param name="sequence">The number that the entry will have.</param>
    public static NewEntry KeptWith(NewEntry entry, List<FindingGroup> found, long sequence)
    {
        var stored = entry.Rows.Select(change => change.After?.Origin).ToHashSet();
        var groups = found.ConvertAll(group => group with { Listed = [.. group.Listed.Select(Stamped)] });
        return groups.Count == 0 ? entry : new EntryNotes(groups, [], []).KeptWith(entry);

        KeptFinding Stamped(KeptFinding finding) =>
            finding.Origin is { Source.Import: null } origin
                ? finding with
                {
                    Origin = origin with { Source = origin.Source with { Import = sequence } },
                    IsOfRow = stored.Contains(origin),
                }
                : finding with
                {
                    IsOfRow = finding.Origin is { Line: > 0 },
                };
    }

    /// <summary>
    /// A finding bears on a period if the period reads its row or its file. Any other is passed to each run until one has been
    /// published, since a misread row may have landed in no period at all. It ends when its row or its whole file has been
    /// replaced.
    /// </summary>
    /// <param name="read">The files that the period reads.</param>
    public static IEnumerable<Problem> For(ILedger ledger, long position, TradingPeriod period, Facts facts, HashSet<Source> read)
    {
        var lastPublished = ledger.Publications().Select(version => version.Entry).LastOrDefault(entry => entry <= position);
        var inForce = new Lazy<HashSet<Origin>>(() =>
            [.. ledger.RowsAt(position, MonthRange.All).Rows.Select(row => row.Origin)]
        );
        var own = new Lazy<HashSet<Origin>>(() =>
            [.. facts.Rows.Where(row => row.Dataset.Span(row).Overlaps(period.Days)).Select(row => row.Origin)]
        );
        var files = new Lazy<IReadOnlyList<StoredFile>>(ledger.Files);
        return from entry in ledger.Entries(EntryKind.Import)
            where entry.Sequence <= position
            from alike in EntryNotes.Of(entry)?.Findings ?? []
            from finding in alike.Listed
            where Bears(finding, entry.Sequence)
            select alike.ToProblem(finding);

        bool Bears(KeptFinding finding, long entry)
        {
            if (finding.OtherRow is { } other && !inForce.Value.Contains(other))
            {
                return false;
            }

            if (finding is { IsOfRow: true, Origin: { } row })
            {
                return own.Value.Contains(row) || (entry > lastPublished && inForce.Value.Contains(row));
            }

            if (finding.Origin?.Source is { } source && read.Contains(source))
            {
                return true;
            }

            var isSentAgain = files.Value.Any(file =>
                file.Entry > entry
                && file.Entry <= position
                && Path.GetFileName(file.Name) == Path.GetFileName(finding.Origin?.Source.File)
            );
            return entry > lastPublished && !isSentAgain;
        }
    }
}
