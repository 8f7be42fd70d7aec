using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using NodaTime.Text;
using Settlement.Application;
using Settlement.Application.Datasets;
using Settlement.Application.Ledger;
using Settlement.Domain.Amounts;
using Settlement.Domain.Market;
using Settlement.Domain.Performance;
using Settlement.Domain.Refunds;
using Settlement.Domain.Time;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;

namespace Settlement.Ledger;

/// <summary>The ledger on any of the three databases. Each call has a context of its own, so threads can share one of these.</summary>
internal sealed class DatabaseLedger(Database database, IClock clock) : ILedger
{
    private readonly Lazy<DbContextOptions<LedgerContext>> options = new(database.Options<LedgerContext>);
    private volatile bool isReady;

    public string Name => database.Name;

    public bool Exists => database.Exists;

    public long Head() => Use(db => Last(db)?.Sequence ?? 0);

    public IReadOnlyList<LedgerEntry> Append(long head, Actor actor, IReadOnlyList<NewEntry> entries)
    {
        if (!database.Exists)
        {
            MigrateOwnTables();
        }

        return Use(db =>
        {
            var last = Last(db);
            var (sequence, hash) = (last?.Sequence ?? 0) == head ? (head, last?.Hash ?? Seal.Origin) : throw new LedgerMovedException();
            var writer = new EntryWriter(db, actor, clock.GetCurrentInstant());
            var written = new List<LedgerEntry>();
            foreach (var entry in entries)
            {
                var (record, content) = writer.Write(entry, ++sequence, hash);
                db.Add(record);
                db.AddRange(content);
                written.Add(ToEntry(record));
                hash = record.Hash;
            }

            Save(db, written[0], written[^1]);
            return written;
        });
    }

    public IReadOnlyList<LedgerEntry> Entries(string? kind = null, string? subject = null) => Use(db =>
    {
        var entries = kind is null ? db.Entries : db.Entries.Where(entry => entry.Kind == kind);
        entries = subject is null ? entries : entries.Where(entry => entry.Subject == subject);

        // SQL Server's usual collation ignores case.
        return entries.OrderBy(entry => entry.Sequence).AsEnumerable().Where(entry => entry.Subject == (subject ?? entry.Subject)).Select(ToEntry).ToList();
    });

    public Facts RowsAt(long position, MonthRange months, IEnumerable<Row>? alike = null) => Use(db => FactReader.Rows(db, position, months, alike ?? []));

    public void LoadReadings(Facts into, long position, MonthRange months, string? facility = null) => Use(db =>
    {
        FactReader.Readings(db, into, position, months, facility);
        return into;
    });

    public bool HasFactsAfter(long position) => Use(db => db.Facts.Any(fact => fact.Sequence > position) || db.Readings.Any(readings => readings.Sequence > position));

    public IReadOnlyList<StoredFile> Files() => Use(db => (
        from file in db.Files
        join entry in db.Entries on file.Sequence equals entry.Sequence
        orderby file.Sequence, file.Ordinal
        select new StoredFile(file.Sequence, entry.Kind, file.Name, file.Sha256, file.Length, file.ReadAs)).ToList());

    public void CopyFile(string sha256, Stream destination) => Use(db =>
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var part in db.FileParts.Where(part => part.Sha256 == sha256).OrderBy(part => part.Ordinal))
        {
            var bytes = part.Intact().Compression == "gzip" ? Gzip.Unpack(part.Content) : part.Content;
            hash.AppendData(bytes);
            destination.Write(bytes);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset()) == sha256 ? destination : throw new LedgerDamagedException($"the content of the file {sha256} is missing");
    });

    public IReadOnlyList<StoredRun> Runs(TradingMonth? month = null) => Use(db =>
    {
        var (first, last) = (month?.Number ?? 0, month?.Number ?? int.MaxValue);
        return db.Runs.Where(run => run.Month >= first && run.Month <= last)
            .Select(run => new StoredRun(run.Sequence, new TradingMonth(run.Month), run.Position, run.RulebookName, run.ProductVersion))
            .AsEnumerable().OrderBy(run => run.Id).ToList();
    });

    public string RulebookOf(long run) => Use(db => Run(db, run).Rulebook);

    public MonthResult ResultOf(long run) => Use(db =>
    {
        var record = Run(db, run);
        return record.Caps.Length > 0 ? PackedResult.Unpack(new TradingMonth(record.Month), record.Outputs, record.Caps) : throw new RefusedException(LedgerMarket.NotWem);
    });

    public PerformanceResult PerformanceOf(long run) => Use(db =>
    {
        var record = Run(db, run);
        return PackedPerformance.Unpack(new TradingMonth(record.Month), record.Outputs);
    });

    public IReadOnlyList<CapTake> CapsOf(long run) => Use(db => PackedResult.UnpackCaps(Run(db, run).Caps));

    // An outer join, because a version that had gone missing would otherwise be published and invoiced again.
    public IReadOnlyList<Publication> Publications() => Use(db => db.Entries.Where(entry => entry.Kind == EntryKind.Publication)
        .LeftJoin(db.Publications, entry => entry.Sequence, version => version.Sequence, (entry, version) => new { entry.Sequence, entry.Hash, Version = version })
        .OrderBy(found => found.Sequence).AsEnumerable()
        .Select(found => ToPublication(found.Version?.Intact() ?? throw new LedgerDamagedException($"the publication in entry {found.Sequence} is missing"), found.Hash)).ToList());

    public IReadOnlyList<Invoice> InvoicesOf(Publication publication) =>
        Use(db => db.Invoices.Where(invoice => invoice.Sequence == publication.Entry).OrderBy(invoice => invoice.Number).AsEnumerable().Select(ToInvoice).ToList());

    public int LastInvoiceNumber() => Use(db => db.Invoices.Max(invoice => (int?)invoice.Number) ?? 0);

    public string? FirstAlteration(IProgress<Work> progress)
    {
        try
        {
            database.Reopen();
            return Use(db => StorageCheck.FirstFault(db) ?? ChainCheck.FirstAlteration(db, progress));
        }
        catch (LedgerDamagedException damage)
        {
            return $"It is damaged: {damage.Finding}.";
        }
    }

    public IReadOnlyList<string> Migrate()
    {
        using var accounts = new AccountsContext(database.Options<AccountsContext>());
        return [.. MigrateOwnTables(), .. database.Guard(() => database.Migrate(accounts))];
    }

    public string MigrationScript()
    {
        using var db = Open();
        using var accounts = new AccountsContext(database.Options<AccountsContext>());
        return database.Script(db) + database.Script(accounts);
    }

    private static EntryRecord? Last(LedgerContext db) => db.Entries.OrderByDescending(entry => entry.Sequence).FirstOrDefault();

    private static RunRecord Run(LedgerContext db, long run) =>
        db.Runs.FirstOrDefault(record => record.Sequence == run)?.Intact() ?? throw new LedgerDamagedException($"run {run} is missing");

    private static LedgerEntry ToEntry(EntryRecord record) => new(
        record.Sequence, InstantPattern.General.Parse(record.RecordedAt).Value, record.Actor, record.Kind, record.Subject, record.Summary, StoredText.FromJson(record.Details), record.Hash);

    private static Publication ToPublication(PublicationRecord record, string hash) =>
        new(record.Sequence, new TradingMonth(record.Month), record.Version, record.Run, StoredText.Day(record.InvoiceDate), StoredText.Day(record.DueDate), hash);

    private static Invoice ToInvoice(InvoiceRecord record)
    {
        var lines = StoredText.FromJson(record.Intact().Lines);
        var statement = new Statement(record.Participant, [.. Statement.Lines.Select(line => StoredText.Amount(lines[Keyword.Of(line)]))]);
        return new Invoice(record.Number, statement, record.Name, Money.Cents(record.GstCents / 100m), Money.Cents(record.InterestCents / 100m));
    }

    /// <summary>One transaction. If it fails, what the database now has says whether a rival won, or only the reply to the commit was lost.</summary>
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
            // A rival that does the same thing in the same second writes the same hash, so the hash alone does not say who won.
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

    private static string? HashAt(LedgerContext db, long sequence) => db.Entries.Where(entry => entry.Sequence == sequence).Select(entry => entry.Hash).FirstOrDefault();

    private IReadOnlyList<string> MigrateOwnTables() => database.Guard(() =>
    {
        using var db = Open();
        var applied = database.Migrate(db);
        isReady = true;
        return applied;
    });

    private LedgerContext Open() => new(options.Value);

    private T Use<T>(Func<LedgerContext, T> work) => database.Guard(() =>
    {
        using var db = Open();
        try
        {
            if (!isReady)
            {
                database.MakeReady(db);
                isReady = true;
            }

            return work(db);
        }
        catch (Exception fault) when (StorageCheck.Damage(fault) is { } finding)
        {
            throw new LedgerDamagedException(finding);
        }
    });
}
