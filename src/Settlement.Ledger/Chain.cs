using NodaTime;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;
using Settlement.Ledger.Records;

namespace Settlement.Ledger;

/// <summary>
/// Adds entries to the end of the chain. The key on the sequence decides between two writers, so no lock is taken beforehand.
/// </summary>
internal static class Chain
{
    private const int MostBytesWaiting = 32 << 20;
    private const int MostRecordsWaiting = 10_000;

    public static (long Sequence, string Hash) Last(LedgerConnection db) =>
        db.Query(
                $"""SELECT "Sequence", "Hash" FROM "Entries" WHERE "Sequence" = (SELECT MAX("Sequence") FROM "Entries")""",
                row => (row.GetInt64(0), row.GetString(1))
            )
            .FirstOrDefault((0, Seal.Origin));

    public static List<LedgerEntry> Append(
        LedgerConnection db,
        long head,
        Actor actor,
        IClock clock,
        IReadOnlyList<NewEntry> entries
    )
    {
        var (sequence, hash) = Last(db);
        if (sequence != head)
        {
            throw new LedgerMovedException();
        }

        var writer = new EntryWriter(db, actor, clock.GetCurrentInstant());
        var written = new List<(EntryRecord Entry, IEnumerable<ContentRecord> Content)>();
        foreach (var entry in entries)
        {
            written.Add(writer.Write(entry, ++sequence, hash));
            hash = written[^1].Entry.Hash;
        }

        Save(db, written);
        return written.ConvertAll(each => each.Entry.ToEntry());
    }

    /// <summary>
    /// Saves in one transaction. If it fails, what the database now has says whether another writer won, or only the reply to the
    /// commit was lost.
    /// </summary>
    private static void Save(LedgerConnection db, List<(EntryRecord Entry, IEnumerable<ContentRecord> Content)> written)
    {
        var (first, last, isCommitting) = (written[0].Entry, written[^1].Entry, false);
        try
        {
            db.InTransaction(() =>
            {
                written.ForEach(each => Add(db, each.Entry, each.Content));
                isCommitting = true;
            });
        }
        catch (Exception fault) when (Database.IsFault(fault))
        {
            // Two writers that do the same thing in the same second write the same hash, so it alone does not say who won.
            if (isCommitting && HashAt(db, last.Sequence) == last.Hash)
            {
                return;
            }

            if (HashAt(db, first.Sequence) is null)
            {
                throw;
            }

            throw new LedgerMovedException();
        }
    }

    /// <summary>Large content is sent as it comes, and let go.</summary>
    private static void Add(LedgerConnection db, EntryRecord entry, IEnumerable<ContentRecord> content)
    {
        db.Insert(RecordTables.Entries, [entry.Values()]);
        var (waiting, bytes) = (new List<ContentRecord>(), 0L);
        foreach (var record in content)
        {
            waiting.Add(record);
            bytes += ((record as FilePartRecord)?.Content ?? (record as ReadingsRecord)?.Packed)?.Length ?? 0;
            if (bytes > MostBytesWaiting || waiting.Count == MostRecordsWaiting)
            {
                Send();
            }
        }

        Send();

        void Send()
        {
            foreach (var records in waiting.GroupBy(RecordTables.Of))
            {
                db.Insert(records.Key, records.Select(record => record.Values()));
            }

            (waiting, bytes) = ([], 0);
        }
    }

    private static string? HashAt(LedgerConnection db, long sequence) =>
        db.Query($"""SELECT "Hash" FROM "Entries" WHERE "Sequence" = {sequence}""", row => row.GetString(0)).FirstOrDefault();
}
