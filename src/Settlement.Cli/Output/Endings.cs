using Settlement.Wem.CapacityCycle;

namespace Settlement.Cli.Output;

/// <summary>The last lines of a report, which say what a command stored or wrote.</summary>
internal static class Endings
{
    public static Report Stored(
        this Report report,
        LedgerEntry? entry,
        Session session,
        string otherwise = "Nothing was stored."
    ) =>
        report
            .Field("entry", entry?.Sequence)
            .Line(entry is null ? otherwise : $"Stored as entry {entry.Sequence} of {session.Ledger.Name}.");

    /// <summary>Also says which published months the entry has put out of date.</summary>
    public static Report Stored(this Report report, Recorded recorded, Session session)
    {
        report.With(recorded.Warnings).Stored(recorded.Entry, session);
        if (recorded.Touched is not [var first, ..] months)
        {
            return report;
        }

        var which = months.Count == 1 ? $"{first}, which is" : $"{months.Count} months from {first} to {months[^1]}, which are";
        report.Problems.Warn($"This {(recorded.Entry is null ? "would change" : "changes")} the data of {which} published.");
        return recorded.Entry is null
            ? report
            : report.Line("To see what it is worth:").Next($"adjust {first}{session.LedgerHint}");
    }

    /// <summary>Writes the report's tables and a page, if a folder was named, and otherwise says that it can.</summary>
    public static Report Saved(this Report report, Destination? destination, string page, Action<Stream> writePage)
    {
        if (destination is null)
        {
            return report.Unsaved();
        }

        var name = Path.GetFileNameWithoutExtension(page);
        report.Tables.ForEach(table =>
            destination.Folder.Write(
                name.EndsWith($"-{table.Name}", StringComparison.Ordinal) ? $"{name}.csv" : $"{name}-{table.Name}.csv",
                stream => CsvWriter.Write(table, stream)
            )
        );
        destination.Folder.Write(page, writePage);
        return destination.Commit(report, page);
    }

    public static Report HeadToKeep(this Report report, string hash) =>
        report.Line("Keep the ledger's head hash somewhere else, to check with verify --head:").Line($"  {hash}");

    public static Report Unsaved(this Report report) => report.Line("For the full tables, with charts, add: --out DIR");
}
