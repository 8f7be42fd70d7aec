using Settlement.Ledger.Model;
using Settlement.Ledger.Records;

namespace Settlement.Ledger;

/// <summary>Recomputes the hash of every record and every entry, in order, and stops at the first that is wrong.</summary>
internal static class ChainCheck
{
    public static string? FirstAlteration(LedgerConnection db, IProgress<Work> progress)
    {
        var entries = db.Records(RecordTables.Entries, $"""ORDER BY "Sequence" """).ToList();
        var (expected, previousHash) = (1L, Seal.Origin);
        foreach (var entry in entries)
        {
            progress.Report(new Work("Checking hashes", expected, entries.Count));
            if (EntryFault(db, entry, expected, previousHash) is { } fault)
            {
                return fault;
            }

            (expected, previousHash) = (expected + 1, entry.Hash);
        }

        // Another writer may have appended since the entries were listed, so a record is a stray only if its entry is not there
        // now.
        return RecordTables
            .Contents.SelectMany(table => db.Sequences(table, $"""WHERE "Sequence" < 1 OR "Sequence" >= {expected}"""))
            .Order()
            .Where(sequence => db.Sequences(RecordTables.Entries, $"""WHERE "Sequence" = {sequence}""").Count == 0)
            .Select(sequence => $"Entry {sequence} is missing, although records that belong to it remain.")
            .FirstOrDefault();
    }

    private static string? EntryFault(LedgerConnection db, EntryRecord entry, long expected, string previousHash)
    {
        if (entry.Sequence > expected)
        {
            return $"Entry {expected} is missing.";
        }

        var name = $"Entry {entry.Sequence} ({entry.Kind}{(entry.Subject.Length > 0 ? " " : "")}{entry.Subject})";
        if (entry.Sequence < expected || entry.Hash != entry.ComputeHash())
        {
            return $"{name} has been altered or moved.";
        }

        if (entry.PreviousHash != previousHash)
        {
            return $"{name} does not follow the entry before it, which has been replaced.";
        }

        return ContentFault(db, entry) is { } content ? $"{name}: {content}." : null;
    }

    private static string? ContentFault(LedgerConnection db, EntryRecord entry)
    {
        var sequence = entry.Sequence;
        var hashes = new List<(int Ordinal, string Hash)>();
        try
        {
            foreach (
                var record in RecordTables.Contents.SelectMany(table => db.Records(table, $"""WHERE "Sequence" = {sequence}"""))
            )
            {
                if (record.Hash != record.ComputeHash())
                {
                    return $"{record.Describe()} has been altered";
                }

                hashes.Add((record.Ordinal, record.Hash));
            }
        }
        catch (Exception fault)
            when (fault is InvalidOperationException or InvalidCastException or OverflowException or FormatException
                && fault.InnerException is not System.Data.Common.DbException
            )
        {
            return "a record of it holds a value of the wrong type";
        }

        hashes.Sort();
        if (Seal.Of(hashes.Select(record => record.Hash)) == entry.ContentHash)
        {
            return null;
        }

        return Enumerable
            .Range(1, hashes.Count)
            .Where(ordinal => hashes[ordinal - 1].Ordinal > ordinal)
            .Select(ordinal => $"its record number {ordinal} has been removed")
            .FirstOrDefault()
            ?? "a record of it has been added or replaced, or its last has been removed";
    }
}
