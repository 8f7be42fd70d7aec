using Settlement.Core.Channels;

namespace Settlement.Application.Ledger;

/// <summary>
/// The append-only record. A position is an entry's sequence number, and means that entry and all before it.
/// A writer reads the head, decides on what was known there, and appends on condition that the head has not moved.
/// </summary>
internal interface ILedger
{
    /// <summary>The path or URL, without any password.</summary>
    string Name { get; }

    /// <summary>Whether it has been made. Reading one that has not is refused; the first append makes an SQLite one.</summary>
    bool Exists { get; }

    /// <summary>
    /// The one market that it holds, which is that of its latest import. Until there is one, it is the program's default.
    /// </summary>
    IMarket Market { get; }

    /// <summary>Those that it could hold.</summary>
    KnownMarkets Markets { get; }

    /// <summary>The last entry's sequence number, or 0.</summary>
    long Head();

    /// <summary>Writes all the entries or none.</summary>
    /// <exception cref="LedgerMovedException">Another writer got there first.</exception>
    IReadOnlyList<LedgerEntry> Append(long head, Actor actor, IReadOnlyList<NewEntry> entries);

    /// <summary>
    /// Those of one kind are checked against their hashes. The whole log is not, so that a damaged one can still be read.
    /// </summary>
    IReadOnlyList<LedgerEntry> Entries(string? kind = null, string? subject = null);

    /// <summary>
    /// The rows in force at a position: those that hold for no particular month, those that touch the months, and any with the
    /// identity of one in <paramref name="alike"/>.
    /// </summary>
    /// <param name="only">The datasets that are wanted, or null for all but the background.</param>
    Facts RowsAt(long position, MonthRange months, IEnumerable<Row>? alike = null, IReadOnlyList<Dataset>? only = null);

    /// <summary>Adds the readings and five-minute series in force at a position to the facts.</summary>
    /// <param name="facility">A facility, or the key of a series; null for all.</param>
    void LoadReadings(Facts into, long position, MonthRange months, string? facility = null);

    /// <summary>
    /// Adds the readings and series of the background datasets, which <see cref="LoadReadings"/> gives only by key.
    /// </summary>
    void LoadBackground(Facts into, long position, MonthRange months);

    /// <summary>
    /// Each day of a channel that was stated or withdrawn up to a position, for a group of meters and some calendar months.
    /// </summary>
    IEnumerable<ChannelDay> ChannelsAt(long position, MonthRange months, MeterGroup group);

    /// <summary>Each row that was ever stated with the identity of one of these, oldest first.</summary>
    IReadOnlyList<Row> EveryVersionOf(IEnumerable<Row> rows);

    /// <summary>The months in which an entry changed readings or series.</summary>
    IReadOnlyList<TradingMonth> MonthsOfReadings(long entry);

    /// <summary>The key of each meter or series that has readings in some months at a position. No reading is loaded.</summary>
    IReadOnlyList<string> KeysOfReadings(long position, MonthRange months, Dataset dataset);

    /// <summary>The months in which one meter or series has readings at a position, in order.</summary>
    IReadOnlyList<TradingMonth> MonthsOfKey(long position, string key);

    /// <summary>Payments do not count, as no period reads them.</summary>
    bool HasFactsAfter(long position);

    /// <summary>
    /// The rows of some datasets and months that were stated or withdrawn after one position and up to another. Each is given as
    /// it stood at the first, and as it was each time that it was stated since.
    /// </summary>
    IReadOnlyList<Row> RowsChanged(long since, long position, MonthRange months, IReadOnlyList<Dataset> datasets);

    /// <summary>The same for the months of meters and series, without the background. No reading is loaded.</summary>
    IReadOnlyList<(string Key, TradingMonth Month)> ReadingsChanged(long since, long position, MonthRange months);

    IReadOnlyList<StoredFile> Files();

    /// <summary>Writes an imported file's original bytes.</summary>
    void CopyFile(string sha256, Stream destination);

    /// <summary>In the order in which they were made.</summary>
    IReadOnlyList<StoredRun> Runs(TradingPeriod? period = null);

    /// <summary>The rulebook of a run, as YAML that stands alone.</summary>
    string RulebookOf(long run);

    /// <summary>A run's result, with its intervals to the places that are printed.</summary>
    IPeriodResult ResultOf(long run);

    /// <summary>What later periods carry of a run.</summary>
    IReadOnlyList<CapCharge> CapsOf(long run);

    /// <summary>In the order in which they were made.</summary>
    IReadOnlyList<Publication> Publications();

    IReadOnlyList<Invoice> InvoicesOf(Publication publication);

    int LastInvoiceNumber();

    /// <summary>
    /// Recomputes every hash, and names the first record that is altered, missing or out of place. Null if there is none.
    /// </summary>
    string? FirstAlteration(IProgress<Work> progress);

    /// <summary>
    /// Loads the code that making the ledger needs, which is slow enough to be worth another core. It stores nothing.
    /// </summary>
    void PrepareToBeMade();

    /// <summary>Brings the schema up to this release, and returns the migrations that it applied.</summary>
    IReadOnlyList<string> Migrate();

    /// <summary>The SQL that does what <see cref="Migrate"/> does. It needs no connection.</summary>
    string MigrationScript();
}

internal static class LedgerMarket
{
    /// <summary>Markets share some datasets, so a ledger that holds only those is not yet bound to one of them.</summary>
    public static bool MayBecome(this ILedger ledger, IMarket market) =>
        ledger.Market != market
        && ledger.Runs().Count == 0
        && ledger.RowsAt(ledger.Head(), MonthRange.All).Rows.All(row => market.Datasets.Contains(row.Dataset));

    /// <summary>Refuses a ledger that has imported another market.</summary>
    public static void Require(this ILedger ledger, IMarket market)
    {
        if (ledger.Market != market && ledger.Entries(EntryKind.Import).Count > 0)
        {
            throw new RefusedException(
                $"This needs a ledger of {market.Name}, but {ledger.Name} holds {ledger.Market.Name}, "
                    + "and a ledger holds one market.",
                new Remedy.UseMarket(ledger.Market.Id)
            );
        }
    }
}

/// <summary>Marks a command that appends, and that can safely be started again if it loses a race.</summary>
internal interface IAppends;

/// <summary>The database could not be reached or would not do as asked. Nothing was half written.</summary>
internal class LedgerUnavailableException(string message, Remedy? remedy = null) : IOException(message)
{
    public Problem Problem { get; } = Problem.Error(message, remedy: remedy);
}

/// <summary>What the ledger holds is not what was written to it.</summary>
/// <param name="finding">What was met, as a clause: "invoice 3 to ALPHA has been altered".</param>
internal sealed class LedgerDamagedException(string finding)
    : LedgerUnavailableException($"The ledger is damaged: {finding}.", new Remedy.VerifyLedger())
{
    public string Finding { get; } = finding;
}

internal sealed class LedgerMovedException()
    : LedgerUnavailableException("Other writers kept adding to the ledger first, so nothing was stored. Try again.");
