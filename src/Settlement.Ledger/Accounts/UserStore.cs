using System.Data.Common;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using NodaTime;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Records;
using Database = Settlement.Ledger.Databases.Database;

namespace Settlement.Ledger.Accounts;

/// <summary>Does work on the accounts' tables, each change in a transaction with Identity's manager.</summary>
internal sealed record UserStore(Database Database)
{
    public const int MostFailures = 5;
    private const int MostTries = 5;

    private static readonly IOptions<IdentityOptions> Policy = Options.Create(
        new IdentityOptions
        {
            Lockout = { MaxFailedAccessAttempts = MostFailures, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(15) },
            // The use cases check a name, and that of single sign-on has a colon, which Identity would refuse.
            User = { AllowedUserNameCharacters = "" },
        }
    );

    private readonly Schema<AccountsContext> schema = new(Database, options => new AccountsContext(options));

    /// <summary>The transaction that this store's work is a part of, if any.</summary>
    private (AccountsContext Db, UserManager<UserRecord> Users)? UnderWay { get; init; }

    /// <summary>
    /// PostgreSQL fails on text that holds a NUL, and SQL Server's equality overlooks trailing spaces and more, so its match is
    /// checked.
    /// </summary>
    public static UserRecord? Named(AccountsContext db, string name)
    {
        var normal = name.ToUpperInvariant();
        return
            !name.Contains('\0')
            && db.Users.FirstOrDefault(user => user.NormalizedUserName == normal) is { } found
            && found.NormalizedUserName == normal
            ? found
            : null;
    }

    public static bool EnsureSucceeded(IdentityResult result)
    {
        if (result.Succeeded)
        {
            return true;
        }

        if (result.Errors.Any(error => error.Code == nameof(IdentityErrorDescriber.ConcurrencyFailure)))
        {
            throw new DbUpdateConcurrencyException();
        }

        throw new RefusedException(string.Join(' ', result.Errors.Select(error => error.Description)));
    }

    public AccountsContext Open() => Database.Guard(schema.Open);

    public Task<T> Read<T>(Func<AccountsContext, T> work) =>
        Task.FromResult(
            Database.Guard(() =>
            {
                if (UnderWay is var (shared, _))
                {
                    return work(shared);
                }

                using var db = Open();
                return work(db);
            })
        );

    /// <summary>Adds an entry to the ledger, and does some work on a store that is bound to the same transaction.</summary>
    public Task<T> Logged<T>(Actor actor, Instant now, NewEntry entry, Func<UserStore, Task<T>> work) =>
        Change(
            (db, users) =>
            {
                Append(db, actor, now, entry);
                return work(this with { UnderWay = (db, users) });
            }
        );

    public Task<T> Change<T>(UserAccount account, Func<AccountsContext, UserManager<UserRecord>, UserRecord, Task<T>> work) =>
        Change(
            (db, users) =>
                work(db, users, Named(db, account.Name) ?? throw new RefusedException($"There is no user named {account.Name}."))
        );

    /// <summary>Makes a change in one transaction, which starts again if another changed the same user first.</summary>
    public async Task<T> Change<T>(Func<AccountsContext, UserManager<UserRecord>, Task<T>> work)
    {
        if (UnderWay is var (sharedDb, sharedUsers))
        {
            sharedDb.ChangeTracker.Clear();
            return await work(sharedDb, sharedUsers);
        }

        for (var tries = 1; ; tries++)
        {
            try
            {
                using var db = Open();
                using var users = new UserManager<UserRecord>(
                    new UserOnlyStore<UserRecord, AccountsContext>(db),
                    Policy,
                    new PasswordHasher<UserRecord>(),
                    [new UserValidator<UserRecord>()],
                    [],
                    new UpperInvariantLookupNormalizer(),
                    new IdentityErrorDescriber(),
                    null!,
                    NullLogger<UserManager<UserRecord>>.Instance
                );
                using var transaction = db.Database.BeginTransaction();
                var result = await work(db, users);
                transaction.Commit();
                return result;
            }
            catch (Exception fault)
                when (tries < MostTries && (fault is DbUpdateConcurrencyException || Database.IsWorthRetrying(fault)))
            {
                await Task.Delay(Random.Shared.Next(20 * tries));
            }
            catch (Exception fault) when (Database.IsFault(fault))
            {
                throw Database.Translate(fault);
            }
        }
    }

    private void Append(AccountsContext db, Actor actor, Instant now, NewEntry entry)
    {
        // The context owns the connection, and closes it.
        var ledger = new LedgerConnection(
            db.Database.GetDbConnection(),
            rowsInInsert: 1,
            db.Database.CurrentTransaction!.GetDbTransaction()
        );
        var (head, hash) = Chain.Last(ledger);
        var (record, _) = new EntryWriter(ledger, actor, now).Write(entry, head + 1, hash);
        try
        {
            ledger.Insert(RecordTables.Entries, [record.Values()]);
        }
        catch (DbException)
        {
            db.Database.RollbackTransaction();
            using var afresh = new LedgerConnection(Database.Connect(), rowsInInsert: 1);
            if (Chain.Last(afresh).Sequence > head)
            {
                throw new LedgerMovedException();
            }

            throw;
        }
    }
}
