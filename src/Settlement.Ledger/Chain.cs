using NodaTime;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;

namespace Settlement.Ledger;

/// <summary>
/// Adds entries to the end of the chain. The key on the sequence decides between two writers, so no lock is taken beforehand.
/// </summary>
internal static class Chain
{
    public static EntryRecord? Last(LedgerContext db) => db.Entries.OrderByDescending(entry => entry.Sequence).FirstOrDefault();

    public static List<LedgerEntry> Append(
        LedgerContext db,
        long head,
        Actor actor,
        IClock clock,
        IReadOnlyList<NewEntry> entries
    )
    {
        var last = Last(db);
        if ((last?.Sequence ?? 0) != head)
        {
            throw new LedgerMovedException();
        }

        var (sequence, hash) = (head, last?.Hash ?? Seal.Origin);
        var writer = new EntryWriter(db, actor, clock.GetCurrentInstant());
        var written = new List<LedgerEntry>();
        foreach (var entry in entries)
        {
            var (record, content) = writer.Write(entry, ++sequence, hash);
            db.Add(record);
            db.AddRange(content);
            written.Add(record.ToEntry());
            hash = record.Hash;
        }

        Save(db, written[0], written[^1]);
        return written;
    }

    /// <summary>
    /// Saves in one transaction. If it fails, what the database now has says whether another writer won, or only the reply to the
    /// commit was
    /// lost.
    /// </summary>
    private static void Save(LedgerContext db, LedgerEntry first, LedgerEntry last)
    {
        var isCommitting = false;
        try
        {
            using var transaction = db.Database.BeginTransaction();
            db.SaveChanges();
            isCommitting = true;
            transaction.Commit();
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

    private static string? HashAt(LedgerContext db, long sequence) =>
        db.Entries.Where(entry => entry.Sequence == sequence).Select(entry => entry.Hash).FirstOrDefault();
}
