using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using NodaTime;
using Settlement.Application.Accounts;
using Settlement.Application.Ledger;
using Settlement.Domain.Market;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Accounts;

/// <summary>Accounts under ASP.NET Core Identity, which hashes the passwords and keeps the lockouts. Threads can share one of these.</summary>
internal sealed class DatabaseAccounts(Database database, IClock clock) : IAccounts
{
    private const int TokenIdLength = 8;
    private const int MostTries = 5;

    private static readonly IOptions<IdentityOptions> Policy = Options.Create(new IdentityOptions
    {
        Lockout = { MaxFailedAccessAttempts = 5, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(15) },
    });

    private readonly Lazy<DbContextOptions<AccountsContext>> options = new(database.Options<AccountsContext>);
    private volatile bool isReady;

    /// <summary>Refuses a server's database that lacks this release's tables; an SQLite one gets them.</summary>
    public AccountsContext Open()
    {
        if (!isReady)
        {
            using var db = new AccountsContext(options.Value);
            isReady = database.Guard(() =>
            {
                database.MakeReady(db);
                return true;
            });
        }

        return new AccountsContext(options.Value);
    }

    public Task<IReadOnlyList<UserAccount>> All() =>
        Read<IReadOnlyList<UserAccount>>(db => [.. db.Users.AsEnumerable().OrderBy(user => user.NormalizedUserName, StringComparer.Ordinal).Select(ToAccount)]);

    public Task<UserAccount?> Find(string name) => Read(db => Named(db, name) is { } user ? ToAccount(user) : null);

    public Task<UserAccount> Add(string name, Role role, string? participant, string? password) => Change(async (_, users) =>
    {
        var user = new UserRecord { UserName = name, Role = role, Participant = participant };
        Demand(await (password is null ? users.CreateAsync(user) : users.CreateAsync(user, password)));
        return ToAccount(user);
    });

    public Task Disable(UserAccount account) => Change(account, async (db, users, user) =>
    {
        user.IsDisabled = true;
        Demand(await users.RemovePasswordAsync(user));
        return db.Secrets.Where(secret => secret.UserId == user.Id).ExecuteDelete();
    });

    public Task<string> NewLink(UserAccount account) => Change(account, async (db, users, user) =>
    {
        user.IsDisabled = false;
        Demand(await users.UpdateAsync(user));
        db.Secrets.Where(secret => secret.UserId == user.Id && secret.TokenId == null).ExecuteDelete();
        return NewSecret(db, user, isToken: false);
    });

    public Task<UserAccount?> SetPassword(string linkSecret, string password) => Change(async (db, users) =>
    {
        // Of two who use a link at once, only one deletes it.
        if (Link(db, linkSecret).Select(link => link.User).FirstOrDefault() is not { } user || Link(db, linkSecret).ExecuteDelete() == 0)
        {
            return null;
        }

        (user.PasswordHash, user.LockoutEnd, user.AccessFailedCount) = (users.PasswordHasher.HashPassword(user, password), null, 0);
        Demand(await users.UpdateSecurityStampAsync(user));
        return ToAccount(user);
    });

    public async Task<UserAccount?> SignIn(string name, string password)
    {
        // The attempt is counted before the password is looked at, so that guesses sent together cannot outrun the lockout.
        var counted = await Change(async (db, users) =>
        {
            if (Named(db, name) is not { PasswordHash: not null } user || await users.IsLockedOutAsync(user))
            {
                return null;
            }

            Demand(await users.AccessFailedAsync(user));
            return user;
        });

        var hasher = new PasswordHasher<UserRecord>();
        if (counted?.PasswordHash is not { } hash)
        {
            // As slow as a real check, so that the time taken says nothing about which names exist.
            hasher.HashPassword(new UserRecord(), password);
            return null;
        }

        return hasher.VerifyHashedPassword(counted, hash, password) == PasswordVerificationResult.Failed ? null : await Change(ToAccount(counted), async (_, users, user) =>
        {
            (user.LockoutEnd, user.AccessFailedCount) = (null, 0);
            Demand(await users.UpdateAsync(user));
            return user.PasswordHash == hash ? ToAccount(user) : null;
        });
    }

    public Task EndSessions(UserAccount account) => Change(account, async (_, users, user) => Demand(await users.UpdateSecurityStampAsync(user)));

    public Task<string> NewToken(UserAccount account) => Change(account, (db, _, user) => Task.FromResult(NewSecret(db, user, isToken: true)));

    public Task<IReadOnlyList<ApiToken>> Tokens(UserAccount account) => Read<IReadOnlyList<ApiToken>>(db =>
        [.. TokensOf(db, account).OrderBy(token => token.Made).AsEnumerable().Select(token => new ApiToken(token.TokenId!, Instant.FromUnixTimeSeconds(token.Made)))]);

    public Task<UserAccount?> FindByToken(string token) => Read(db =>
    {
        var hash = Hash(token);
        return db.Secrets.Where(secret => secret.Sha256 == hash && secret.TokenId != null).Select(secret => secret.User).FirstOrDefault() is { IsDisabled: false } user ? ToAccount(user) : null;
    });

    public Task<int> Revoke(UserAccount account, string? id) => Read(db => TokensOf(db, account).Where(token => id == null || token.TokenId == id).ExecuteDelete());

    private static UserAccount ToAccount(UserRecord user) => new(
        user.UserName!,
        user.Role,
        user.Participant,
        user.IsDisabled ? AccountState.Disabled : user.LockoutEnd > DateTimeOffset.UtcNow ? AccountState.Locked : user.PasswordHash is null ? AccountState.Invited : AccountState.Active,
        user.SecurityStamp!);

    private static UserRecord? Named(AccountsContext db, string name)
    {
        // PostgreSQL fails on text that holds a NUL, and no name has one.
        var normal = name.ToUpperInvariant();
        return name.Contains('\0') ? null : db.Users.FirstOrDefault(user => user.NormalizedUserName == normal);
    }

    private static IQueryable<SecretRecord> TokensOf(AccountsContext db, UserAccount account) => db.Secrets.Where(secret => secret.User.UserName == account.Name && secret.TokenId != null);

    private static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private static bool Demand(IdentityResult result) => result.Succeeded ? true
        : result.Errors.Any(error => error.Code == nameof(IdentityErrorDescriber.ConcurrencyFailure)) ? throw new DbUpdateConcurrencyException()
        : throw new RefusedException(string.Join(' ', result.Errors.Select(error => error.Description)));

    private IQueryable<SecretRecord> Link(AccountsContext db, string secret)
    {
        var (hash, oldest) = (Hash(secret), (clock.GetCurrentInstant() - Duration.FromDays(IAccounts.LinkDays)).ToUnixTimeSeconds());
        return db.Secrets.Where(link => link.Sha256 == hash && link.TokenId == null && link.Made >= oldest);
    }

    private string NewSecret(AccountsContext db, UserRecord user, bool isToken)
    {
        var secret = RandomNumberGenerator.GetHexString(TokenIdLength + 64, lowercase: true);
        db.Add(new SecretRecord { Sha256 = Hash(secret), UserId = user.Id, TokenId = isToken ? secret[..TokenIdLength] : null, Made = clock.GetCurrentInstant().ToUnixTimeSeconds() });
        db.SaveChanges();
        return secret;
    }

    private Task<T> Read<T>(Func<AccountsContext, T> work) => Task.FromResult(database.Guard(() =>
    {
        using var db = Open();
        return work(db);
    }));

    private Task<T> Change<T>(UserAccount account, Func<AccountsContext, UserManager<UserRecord>, UserRecord, Task<T>> work) =>
        Change((db, users) => work(db, users, Named(db, account.Name) ?? throw new RefusedException($"There is no user named {account.Name}.")));

    /// <summary>One transaction, started again if another changed the same user first.</summary>
    private async Task<T> Change<T>(Func<AccountsContext, UserManager<UserRecord>, Task<T>> work)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                using var db = Open();
                using var users = new UserManager<UserRecord>(
                    new UserOnlyStore<UserRecord, AccountsContext>(db), Policy, new PasswordHasher<UserRecord>(), [new UserValidator<UserRecord>()], [],
                    new UpperInvariantLookupNormalizer(), new IdentityErrorDescriber(), null!, NullLogger<UserManager<UserRecord>>.Instance);
                using var transaction = db.Database.BeginTransaction();
                var result = await work(db, users);
                transaction.Commit();
                return result;
            }
            catch (DbUpdateConcurrencyException) when (tries < MostTries)
            {
                await Task.Delay(Random.Shared.Next(20 * tries));
            }
            catch (Exception fault) when (Database.IsFault(fault))
            {
                throw database.Explain(fault);
            }
        }
    }
}
