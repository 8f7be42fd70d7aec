using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using Settlement.Ledger.Databases;
using static Settlement.Ledger.Accounts.UserStore;

namespace Settlement.Ledger.Accounts;

/// <summary>
/// Accounts under ASP.NET Core Identity, which hashes the passwords and keeps the lockouts. Threads can share one of these.
/// </summary>
internal sealed class DatabaseAccounts(Database database, IClock clock) : IAccounts
{
    private readonly UserStore store = new(database);
    private readonly Secrets secrets = new(clock);

    /// <summary>Opens the tables for the keys that protect the portal's cookies.</summary>
    public AccountsContext Open() => store.Open();

    public Task<IReadOnlyList<UserAccount>> All() =>
        store.Read<IReadOnlyList<UserAccount>>(db =>
            [.. db.Users.AsEnumerable().OrderBy(user => user.NormalizedUserName, StringComparer.Ordinal).Select(ToAccount)]
        );

    public Task<UserAccount?> Find(string name) => store.Read(db => Named(db, name) is { } user ? ToAccount(user) : null);

    public Task<UserAccount> Add(string name, Role role, string? participant, string? password) =>
        store.Change(
            async (_, users) =>
            {
                var user = new UserRecord
                {
                    UserName = name,
                    Role = role,
                    Participant = participant,
                };
                EnsureSucceeded(await (password is null ? users.CreateAsync(user) : users.CreateAsync(user, password)));
                return ToAccount(user);
            }
        );

    public Task Disable(UserAccount account) => store.Change(account, async (db, users, user) =>
        {
            user.IsDisabled = true;
            EnsureSucceeded(await users.RemovePasswordAsync(user));
            return db.Secrets.Where(secret => secret.UserId == user.Id).ExecuteDelete();
        });

    public Task<string> NewLink(UserAccount account) => store.Change(account, async (db, users, user) =>
        {
            user.IsDisabled = false;
            EnsureSucceeded(await users.UpdateAsync(user));
            db.Secrets.Where(secret => secret.UserId == user.Id && secret.TokenId == null).ExecuteDelete();
            return secrets.Add(db, user, isToken: false);
        });

    public Task<UserAccount?> SetPassword(string linkSecret, string password) =>
        store.Change(
            async (db, users) =>
            {
                // Of two who use a link at once, only one deletes it.
                if (
                    secrets.Link(db, linkSecret).Select(link => link.User).FirstOrDefault() is not { } user
                    || secrets.Link(db, linkSecret).ExecuteDelete() == 0
                )
                {
                    return null;
                }

                user.PasswordHash = users.PasswordHasher.HashPassword(user, password);
                (user.LockoutEnd, user.AccessFailedCount) = (null, 0);
                EnsureSucceeded(await users.UpdateSecurityStampAsync(user));
                return ToAccount(user);
            }
        );

    public async Task<UserAccount?> SignIn(string name, string password)
    {
        // The attempt is counted before the password is looked at, so that guesses sent together cannot outrun the lockout.
        var counted = await store.Change(
            async (db, users) =>
            {
                if (Named(db, name) is not { PasswordHash: not null } user || await users.IsLockedOutAsync(user))
                {
                    return null;
                }

                EnsureSucceeded(await users.AccessFailedAsync(user));
                return user;
            }
        );

        var hasher = new PasswordHasher<UserRecord>();
        if (counted?.PasswordHash is not { } hash)
        {
            // This is as slow as a real check, so that the time taken says nothing about which names exist.
            hasher.HashPassword(new UserRecord(), password);
            return null;
        }

        if (hasher.VerifyHashedPassword(counted, hash, password) == PasswordVerificationResult.Failed)
        {
            return null;
        }

        return await store.Change(ToAccount(counted), async (_, users, user) =>
        {
            (user.LockoutEnd, user.AccessFailedCount) = (null, 0);
            EnsureSucceeded(await users.UpdateAsync(user));
            return user.PasswordHash == hash ? ToAccount(user) : null;
        });
    }

    public Task EndSessions(UserAccount account) =>
        store.Change(account, async (_, users, user) => EnsureSucceeded(await users.UpdateSecurityStampAsync(user)));

    public Task<string> NewToken(UserAccount account) =>
        store.Change(account, (db, _, user) => Task.FromResult(secrets.Add(db, user, isToken: true)));

    public Task<IReadOnlyList<ApiToken>> Tokens(UserAccount account) =>
        store.Read<IReadOnlyList<ApiToken>>(db =>
            [
                .. Secrets
                    .TokensOf(db, account)
                    .OrderBy(token => token.Made)
                    .AsEnumerable()
                    .Select(token => new ApiToken(token.TokenId!, Instant.FromUnixTimeSeconds(token.Made))),
            ]
        );

    public Task<UserAccount?> FindByToken(string token) =>
        store.Read(db =>
            Secrets.Token(db, token).Select(secret => secret.User).FirstOrDefault() is { IsDisabled: false } user
                ? ToAccount(user)
                : null
        );

    // PostgreSQL fails on text that holds a NUL, and no id has one.
    public Task<int> Revoke(UserAccount account, string? id) =>
        store.Read(db =>
            id?.Contains('\0') is true
                ? 0
                : Secrets.TokensOf(db, account).Where(token => id == null || token.TokenId == id).ExecuteDelete()
        );

    private static AccountState StateOf(UserRecord user) =>
        user switch
        {
            { IsDisabled: true } => AccountState.Disabled,
            { LockoutEnd: { } end } when end > DateTimeOffset.UtcNow => AccountState.Locked,
            { PasswordHash: null } => AccountState.Invited,
            _ => AccountState.Active,
        };

    private static UserAccount ToAccount(UserRecord user) =>
        new(user.UserName!, user.Role, user.Participant, StateOf(user), user.SecurityStamp!);
}
