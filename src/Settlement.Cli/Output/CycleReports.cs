using Settlement.Application.CapacityCycle;
using Settlement.Files.Writing;

namespace Settlement.Cli.Output;

/// <summary>The endings that the cycle's reports share.</summary>
internal static class CycleReports
{
    /// <summary>Says what was stored, and which published months it has put out of date.</summary>
    public static Report Stored(this Report report, Recorded recorded, Session session)
    {
        report.Field("entry", recorded.Entry?.Sequence).Line(recorded.Entry is { } entry ? $"Stored as entry {entry.Sequence} of {session.Ledger.Name}." : "Nothing was stored.");
        if (recorded.Touched is not [var first, ..] months)
        {
            return report;
        }

        report.Problems.Warn($"This {(recorded.Entry is null ? "would change" : "changes")} the data of {(months.Count == 1 ? $"{first}, which is" : $"{months.Count} months from {first} to {months[^1]}, which are")} published.");
        return recorded.Entry is null ? report : report.Line("To see what it is worth:").Next($"adjust {first}{session.LedgerHint}");
    }

    /// <summary>Writes the report's tables and a page, if a folder was named.</summary>
    public static Report Saved(this Report report, string? path, string pageFile, Action<Stream> writePage)
    {
        using var folder = path is null ? null : new OutputFolder(path);
        return report.Saved(folder, path, pageFile, writePage);
    }

    /// <param name="folder">Opened by a command that stores something, so that a bad path is refused first.</param>
    public static Report Saved(this Report report, OutputFolder? folder, string? path, string pageFile, Action<Stream> writePage)
    {
        if (folder is null)
        {
            return report;
        }

        report.Tables.ForEach(table => folder.Write($"{Path.GetFileNameWithoutExtension(pageFile)}-{table.Name}.csv", stream => CsvWriter.Write(table, stream)));
        folder.Write(pageFile, writePage);
        folder.Commit();
        return report.Line($"The chart is in {Path.Join(path, pageFile)}, and its figures are beside it.");
    }
}
