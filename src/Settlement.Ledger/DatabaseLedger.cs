using System.Security.Cryptography;
using NodaTime;
using Settlement.Core.Channels;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;
using Settlement.Ledger.Records;

namespace Settlement.Ledger;

/// <summary>
/// The ledger on any of the three databases. Each call has a connection of its own, so threads can share one of these.
/// </summary>
internal sealed class DatabaseLedger(Database database, KnownMarkets markets, IClock clock) : ILedger
{
    private readonly LedgerSchema schema = new(database);

    private IMarket? market;

    public string Name => database.Name;

    public bool Exists => database.Exists;

    /// <summary>
    /// Whether a server holds it, for long enough that another process may import the files that decide its market.
    /// </summary>
    public bool IsServed { get; init; }

    public IMarket Market => market ?? (Exists ? Use(FindMarket) : null) ?? markets.Default;

    public KnownMarkets Markets => markets;

    public long Head() => Use(db => Chain.Last(db).Sequence);

    public IReadOnlyList<LedgerEntry> Append(long head, Actor actor, IReadOnlyList<NewEntry> entries)
    {
        if (!database.Exists)
        {
            schema.Create();
        }

        // An import may bind the ledger to another market than the one that it was taken to hold.
        market = entries.Any(entry => entry.Kind == EntryKind.Import) ? null : market;
        return Use(db => Chain.Append(db, head, actor, clock, entries));
    }

    public IReadOnlyList<LedgerEntry> Entries(string? kind = null, string? subject = null) =>
        Use(db =>
        {
            FormattableString which = (kind, subject) switch
            {
                (null, _) => $"",
                (_, null) => $"""WHERE "Kind" = {kind}""",
                _ => $"""WHERE "Kind" = {kind} AND "Subject" = {subject}""",
            };

            // SQL Server's usual collation ignores case.
            return db.Records(RecordTables.Entries, which)
                .Where(entry => entry.Subject == (subject ?? entry.Subject))
                .OrderBy(entry => entry.Sequence)
                .Select(entry => (kind is null ? entry : entry.Intact()).ToEntry())
                .ToList();
        });

    public Facts RowsAt(long position, MonthRange months, IEnumerable<Row>? alike = null, IReadOnlyList<Dataset>? only = null) =>
        Use(db => FactReader.Rows(db, markets.Datasets, position, months, alike ?? [], only));

    public void LoadReadings(Facts into, long position, MonthRange months, string? facility = null) =>
        Use(db =>
        {
            var shelf = facility is null ? Shelf.Settlement : Shelves.Of(SeriesKey.Parse(facility, Market.Datasets).Dataset);
            FactReader.Readings(db, Market.Datasets, into, position, months, shelf, facility);
            return into;
        });

    public void LoadBackground(Facts into, long position, MonthRange months) =>
        Use(db =>
        {
            FactReader.Readings(db, Market.Datasets, into, position, months, Shelf.Background, facility: null);
            return into;
        });

    public IEnumerable<ChannelDay> ChannelsAt(long position, MonthRange months, MeterGroup group) =>
        Use(db => FactReader.Channels(db, Market.Grid, position, months, group));

    public IReadOnlyList<Row> EveryVersionOf(IEnumerable<Row> rows) =>
        Use(db => FactReader.EveryVersionOf(db, markets.Datasets, rows));

    public IReadOnlyList<TradingMonth> MonthsOfReadings(long entry) =>
        Use(db => db.Query($"""SELECT DISTINCT "Month" FROM "Readings" WHERE "Sequence" = {entry}""", row => row.GetInt32(0)))
            .Select(Shelves.MonthOf)
            .Distinct()
            .ToList();

    public IReadOnlyList<string> KeysOfReadings(long position, MonthRange months, Dataset dataset)
    {
        var shelf = Shelves.Of(dataset);
        var (first, last) = (shelf.Number(months.First), shelf.Number(months.Last));
        return Use(db =>
                db.Query(
                    $"""
                    SELECT DISTINCT "Facility" FROM "Readings"
                    WHERE "Sequence" <= {position} AND "Month" BETWEEN {first} AND {last}
                    """,
                    row => row.GetString(0)
                )
            )
            .FindAll(key => SeriesKey.Parse(key, Market.Datasets).Dataset == dataset);
    }

    public IReadOnlyList<TradingMonth> MonthsOfKey(long position, string key) =>
        Use(db =>
            db.Query(
                $"""
                SELECT DISTINCT "Month" FROM "Readings"
                WHERE "Sequence" <= {position} AND "Facility" = {key} ORDER BY "Month"
                """,
                row => Shelves.MonthOf(row.GetInt32(0))
            )
        );

    public bool HasFactsAfter(long position) =>
        Use(db =>
            db.Query(
                $"""
                SELECT 1
                WHERE EXISTS (SELECT 1 FROM "Facts" WHERE "Sequence" > {position} AND "Dataset" <> {CommonDatasets.Payments.Name})
                    OR EXISTS (SELECT 1 FROM "Readings" WHERE "Sequence" > {position})
                """,
                _ => true
            ).Count > 0
        );

    public IReadOnlyList<Row> RowsChanged(long since, long position, MonthRange months, IReadOnlyList<Dataset> datasets) =>
        Use(db => FactReader.RowsChanged(db, datasets, since, position, months));

    public IReadOnlyList<(string Key, TradingMonth Month)> ReadingsChanged(long since, long position, MonthRange months) =>
        Use(db => FactReader.ReadingsChanged(db, since, position, months));

    public IReadOnlyList<StoredFile> Files() =>
        Use(db =>
            db.Query(
                $"""
                SELECT f."Sequence", e."Kind", f."Name", f."Sha256", f."Length", f."ReadAs"
                FROM "Files" f JOIN "Entries" e ON e."Sequence" = f."Sequence"
                ORDER BY f."Sequence", f."Ordinal"
                """,
                row => new StoredFile(
                    row.GetInt64(0),
                    row.GetString(1),
                    row.GetString(2),
                    row.GetString(3),
                    row.GetInt64(4),
                    row.GetString(5)
                )
            )
        );

    public void CopyFile(string sha256, Stream destination) =>
        Use(db =>
        {
            // A query for each part, since an open one would keep SQLite's writers out for as long as the destination took.
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var parts = db.Query(
                $"""SELECT "Sequence", "Ordinal" FROM "FileParts" WHERE "Sha256" = {sha256} ORDER BY "Ordinal" """,
                row => (row.GetInt64(0), row.GetInt32(1))
            );
            foreach (var (sequence, ordinal) in parts)
            {
                var bytes = db.Records(RecordTables.FileParts, $"""WHERE "Sequence" = {sequence} AND "Ordinal" = {ordinal}""")
                    .FirstOrDefault()
                    ?.ToBytes()
                    ?? [];
                hash.AppendData(bytes);
                destination.Write(bytes);
            }

            return Convert.ToHexStringLower(hash.GetHashAndReset()) == sha256
                ? destination
                : throw new LedgerDamagedException($"the content of the file {sha256} is missing");
        });

    public IReadOnlyList<StoredRun> Runs(TradingPeriod? period = null) =>
        Use(db =>
        {
            var (first, last) = (period?.Number ?? 0, period?.Number ?? int.MaxValue);
            return db.Query(
                    $"""
                    SELECT "Sequence", "Month", "Position", "RulebookName", "ProductVersion" FROM "Runs"
                    WHERE "Month" BETWEEN {first} AND {last}
                    """,
                    row => new StoredRun(
                        row.GetInt64(0),
                        new TradingPeriod(row.GetInt32(1)),
                        row.GetInt64(2),
                        row.GetString(3),
                        row.GetString(4)
                    )
                )
                .OrderBy(run => run.Id)
                .ToList();
        });

    public string RulebookOf(long run) => Use(db => Run(db, run).Rulebook);

    public IPeriodResult ResultOf(long run) => Use(db => Run(db, run).Unpacked(record => PackedResult.ResultOf(record, Market)));

    public IReadOnlyList<CapCharge> CapsOf(long run) =>
        Use(db => Run(db, run).Unpacked(record => PackedResult.CapsOf(record, Market)));

    // It goes by the entries, because a version that had gone missing would otherwise be published and invoiced again. They are
    // read first, so that another writer's new entry is never seen without its version.
    public IReadOnlyList<Publication> Publications() =>
        Use(db =>
        {
            var entries = db.Query(
                $"""SELECT "Sequence", "Hash" FROM "Entries" WHERE "Kind" = {EntryKind.Publication} ORDER BY "Sequence" """,
                row => (Sequence: row.GetInt64(0), Hash: row.GetString(1))
            );
            var versions = db.Records(RecordTables.Publications, $"").ToLookup(version => version.Sequence);
            return entries.ConvertAll(entry =>
                versions[entry.Sequence].FirstOrDefault()?.ToPublication(entry.Hash)
                ?? throw new LedgerDamagedException($"the publication in entry {entry.Sequence} is missing")
            );
        });

    public IReadOnlyList<Invoice> InvoicesOf(Publication publication) =>
        Use(db =>
            db.Records(RecordTables.Invoices, $"""WHERE "Sequence" = {publication.Entry}""")
                .OrderBy(invoice => invoice.Number)
                .Select(invoice => invoice.ToInvoice(Market.Statements))
                .ToList()
        );

    public int LastInvoiceNumber() =>
        Use(db => db.Query($"""SELECT COALESCE(MAX("Number"), 0) FROM "Invoices" """, row => row.GetInt32(0))[0]);

    public string? FirstAlteration(IProgress<Work> progress)
    {
        try
        {
            database.Reopen();
            return Use(db =>
                (database is SqliteDatabase ? StorageCheck.FirstFaultInSqlite(db) : null)
                ?? ChainCheck.FirstAlteration(db, progress)
            );
        }
        catch (LedgerDamagedException damage)
        {
            return $"It is damaged: {damage.Finding}.";
        }
    }

    public void PrepareToBeMade() => schema.PrepareToCreate();

    public IReadOnlyList<string> Migrate() => schema.Migrate();

    public string MigrationScript() => schema.Script();

    private static RunRecord Run(LedgerConnection db, long run) =>
        db.Records(RecordTables.Runs, $"""WHERE "Sequence" = {run}""").FirstOrDefault()?.Intact()
        ?? throw new LedgerDamagedException($"run {run} is missing");

    /// <summary>
    /// The market is kept only once it is decided. Until there is a run, an import may still bind the ledger to another.
    /// </summary>
    private IMarket? FindMarket(LedgerConnection db)
    {
        var isDecided = !IsServed || db.Query($"""SELECT 1 WHERE EXISTS (SELECT 1 FROM "Runs")""", _ => true).Count > 0;
        var found = LastImported(db);
        market = isDecided ? found : null;
        return found;
    }

    private IMarket? LastImported(LedgerConnection db)
    {
        var id = db.Query(
                $"""
                SELECT "Subject" FROM "Entries"
                WHERE "Sequence" = (SELECT MAX("Sequence") FROM "Entries" WHERE "Kind" = {EntryKind.Import})
                """,
                row => row.GetString(0)
            )
            .FirstOrDefault();
        if (id is null)
        {
            return null;
        }

        return markets.All.FirstOrDefault(known => known.Id == id)
            ?? throw new RefusedException(
                $"{Name} holds the market \"{id}\", which this release does not know. Upgrade to read it."
            );
    }

    private T Use<T>(Func<LedgerConnection, T> work) =>
        database.Guard(() =>
        {
            try
            {
                using var db = schema.Open();
                return work(db);
            }
            catch (Exception fault) when (StorageCheck.Damage(fault) is { } finding)
            {
                throw new LedgerDamagedException(finding);
            }
        });
}
