using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Databases;

/// <summary>Where a ledger is kept, and what differs between the three databases.</summary>
internal abstract class Database
{
    private const int MostTries = 5;

    /// <summary>The path or URL, without any password.</summary>
    public abstract string Name { get; }

    /// <summary>Whether no writer can commit while a query is open.</summary>
    public virtual bool ReadersBlockWriters => false;

    /// <summary>A server is taken to have its database; only a file can be known not to exist.</summary>
    public virtual bool Exists => true;

    /// <summary>Many rows in one statement save trips to a server, within SQL Server's limit of 2,100 parameters.</summary>
    public virtual int RowsInInsert => 100;

    /// <param name="location">An SQLite path, or a <c>postgres://</c> or <c>sqlserver://</c> URL.</param>
    /// <param name="staysOpen">
    /// Whether to hold an SQLite file open, as a server does because opening it costs more than most queries.
    /// </param>
    public static Database At(string location, bool staysOpen = false)
    {
        var schemeLength = location.IndexOf("://", StringComparison.Ordinal);
        if (schemeLength <= 0)
        {
            return MayHoldPassword(location) ? throw NotALocation() : new SqliteDatabase(location, staysOpen);
        }

        return location[..schemeLength].ToUpperInvariant() switch
        {
            "POSTGRES" or "POSTGRESQL" => new PostgreSqlDatabase(ServerUrl.Parse(location)),
            "SQLSERVER" => new SqlServerDatabase(ServerUrl.Parse(location)),
            _ => throw NotALocation(),
        };
    }

    /// <summary>Whether the database or the way to it failed, as against the program.</summary>
    public static bool IsFault(Exception fault) =>
        fault is DbException or DbUpdateException || (fault.InnerException is { } inner && IsFault(inner));

    /// <summary>A connection that is not yet open.</summary>
    public abstract DbConnection Connect();

    public DbContextOptions<T> Options<T>()
        where T : DbContext
    {
        var options = new DbContextOptionsBuilder<T>();
        Configure(options, HistoryTable(typeof(T)));
        return options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options;
    }

    /// <summary>
    /// Whether the file or the server's database has yet to be made. Unlike <see cref="Exists"/>, it asks the server.
    /// </summary>
    public virtual bool IsMissing() => !Exists;

    /// <summary>Refuses a server that lacks the database, or has a setting of it that the ledger cannot work under.</summary>
    public virtual void RequireFit() { }

    /// <summary>Refuses a database whose schema is not this release's.</summary>
    public virtual void MakeReady(DbContext db)
    {
        if (Pending(db).Count > 0)
        {
            throw new RefusedException(
                $"The database at {Name} does not have this release's schema.",
                new Remedy.MigrateLedger()
            );
        }
    }

    /// <returns>The migrations applied.</returns>
    public virtual IReadOnlyList<string> Migrate(DbContext db)
    {
        var pending = Pending(db);

        // EF Core would need the right to create tables even to do nothing.
        if (pending.Count > 0)
        {
            db.Database.Migrate();
        }

        return pending;
    }

    /// <summary>Lets go of anything that was read earlier, so that what is read next is what is stored now.</summary>
    public virtual void Reopen() { }

    /// <summary>SQL that brings any earlier schema, or none, to this release's.</summary>
    public virtual string Script(DbContext db) =>
        db.GetService<IMigrator>().GenerateScript(options: MigrationsSqlGenerationOptions.Idempotent);

    /// <summary>The last migration that the database has, or null. One that this release does not know is refused.</summary>
    public string? LastMigration(DbContext db)
    {
        var applied = Applied(db).ToList();
        Pending(db, applied);
        return applied.LastOrDefault();
    }

    /// <summary>A transaction whose statements all read the database as it stood at one moment.</summary>
    public virtual DbTransaction BeginSnapshot(DbConnection connection) =>
        connection.BeginTransaction(IsolationLevel.Serializable);

    /// <summary>
    /// What to run before and after inserting rows with their own values of an identity, so that later rows follow on.
    /// </summary>
    public virtual (string Before, string After) KeepingIdentity(string table, string column) => ("", "");

    /// <summary>Whether the server rolled a transaction back to end a deadlock, so that it may simply be started again.</summary>
    public bool IsWorthRetrying(Exception fault) =>
        fault is DbException stopped ? SaysTryAgain(stopped) : fault.InnerException is { } inner && IsWorthRetrying(inner);

    /// <summary>
    /// Does some work, again if it is stopped to end a deadlock, and turns a failure of the database into one line that holds no
    /// password.
    /// </summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            for (var tries = 1; ; tries++)
            {
                try
                {
                    return work();
                }
                catch (Exception fault) when (tries < MostTries && IsWorthRetrying(fault))
                {
                    Thread.Sleep(Random.Shared.Next(50 * tries));
                }
            }
        }
        catch (Exception fault) when (IsFault(fault))
        {
            throw Translate(fault);
        }
        catch (Exception fault)
            when (fault.GetBaseException()
                    is InvalidDataException
                        or EndOfStreamException
                        or FormatException
                        or System.Text.Json.JsonException
            )
        {
            throw new LedgerUnavailableException(
                $"The ledger at {Name} holds a record that cannot be read.",
                new Remedy.VerifyLedger()
            );
        }
    }

    public virtual Exception Translate(Exception fault)
    {
        while (fault is not DbException && fault.InnerException is { } inner)
        {
            fault = inner;
        }

        return new LedgerUnavailableException($"The ledger at {Name} could not be used: {Words(fault)}.", new Remedy.ReadLog());
    }

    /// <summary>
    /// The accounts share the ledger's database but have their own migrations, so that work on the ledger never waits for their
    /// model.
    /// </summary>
    protected static string HistoryTable(Type context) =>
        context == typeof(LedgerContext) ? HistoryRepository.DefaultTableName : "__AccountsMigrationsHistory";

    /// <summary>
    /// A driver's message as a clause. Why a handshake or a connection failed is said only by the fault beneath it.
    /// </summary>
    protected static string Words(Exception fault) =>
        string.Join(
            ": ",
            new[] { fault, fault.GetBaseException() }.Select(each => each.Message.ReplaceLineEndings(" ").TrimEnd('.')).Distinct()
        );

    protected virtual bool SaysTryAgain(DbException fault) => false;

    protected abstract void Configure(DbContextOptionsBuilder options, string historyTable);

    protected virtual IEnumerable<string> Applied(DbContext db) => db.Database.GetAppliedMigrations();

    /// <summary>The migrations that the database lacks. One that it has and this release does not know is refused.</summary>
    protected List<string> Pending(DbContext db, IEnumerable<string>? applied = null)
    {
        var (known, held) = (db.Database.GetMigrations().ToList(), (applied ?? Applied(db)).ToList());
        if (held.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new RefusedException(
                $"The ledger at {Name} was written by a newer release (it has the migration {unknown}). "
                    + "Upgrade Settlement to open it."
            );
        }

        return [.. known.Except(held)];
    }

    /// <summary>
    /// A connection string, or a URL that has lost its scheme, would otherwise be printed and used as the name of a file.
    /// </summary>
    private static bool MayHoldPassword(string path) =>
        path.Contains("password=", StringComparison.OrdinalIgnoreCase)
        || path.Contains("pwd=", StringComparison.OrdinalIgnoreCase)
        || (path.IndexOf(':') is > 1 and var colon && colon < path.LastIndexOf('@') && !Path.IsPathRooted(path));

    private static RefusedException NotALocation() =>
        new("A ledger is named by the path of an SQLite file, or a postgres:// or sqlserver:// URL.");
}
