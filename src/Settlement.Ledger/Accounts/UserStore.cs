using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Accounts;

/// <summary>Does work on the accounts' tables, each change in a transaction with Identity's manager.</summary>
internal sealed class UserStore(Database database)
{
    private const int MostTries = 5;

    private static readonly IOptions<IdentityOptions> Policy = Options.Create(
        new IdentityOptions { Lockout = { MaxFailedAccessAttempts = 5, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(15) } }
    );

    private readonly Schema<AccountsContext> schema = new(database, options => new AccountsContext(options));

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

    public AccountsContext Open() => database.Guard(schema.Open);

    public Task<T> Read<T>(Func<AccountsContext, T> work) =>
        Task.FromResult(
            database.Guard(() =>
            {
                using var db = Open();
                return work(db);
            })
        );

    public Task<T> Change<T>(UserAccount account, Func<AccountsContext, UserManager<UserRecord>, UserRecord, Task<T>> work) =>
        Change(
            (db, users) =>
                work(db, users, Named(db, account.Name) ?? throw new RefusedException($"There is no user named {account.Name}."))
        );

    /// <summary>Makes a change in one transaction, which starts again if another changed the same user first.</summary>
    public async Task<T> Change<T>(Func<AccountsContext, UserManager<UserRecord>, Task<T>> work)
    {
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
                when (tries < MostTries && (fault is DbUpdateConcurrencyException || database.IsWorthRetrying(fault)))
            {
                await Task.Delay(Random.Shared.Next(20 * tries));
            }
            catch (Exception fault) when (Database.IsFault(fault))
            {
                throw database.Translate(fault);
            }
        }
    }
}
