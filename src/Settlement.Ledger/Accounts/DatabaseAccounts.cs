using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using Settlement.Ledger.Databases;
using static Settlement.Ledger.Accounts.UserStore;

namespace Settlement.Ledger.Accounts;

/// <summary>
/// Accounts under ASP.NET Core Identity, which hashes the passwords and keeps the lockouts. Threads can share one of these.
/// </summary>
internal sealed class DatabaseAccounts(UserStore store, IClock clock) : IAccounts
{
    private readonly Secrets secrets = new(clock);

    public DatabaseAccounts(Database database, IClock clock)
        : this(new UserStore(database), clock) { }

    /// <summary>Opens the tables for the keys that protect the portal's cookies.</summary>
    public AccountsContext Open() => store.Open();

    public Task<T> Logged<T>(Actor actor, NewEntry entry, Func<IAccounts, Task<T>> changes) =>
        store.Logged(actor, clock.GetCurrentInstant(), entry, within => changes(new DatabaseAccounts(within, clock)));

    public Task<IReadOnlyList<UserAccount>> All() =>
        store.Read<IReadOnlyList<UserAccount>>(db =>
            [.. db.Users.AsEnumerable().OrderBy(user => user.NormalizedUserName, StringComparer.Ordinal).Select(ToAccount)]
        );

    public Task<UserAccount?> Find(string name) => store.Read(db => Named(db, name) is { } user ? ToAccount(user) : null);

    public Task<UserAccount?> Find(ProviderIdentity identity) =>
        store.Read(db => db.Users.Find(identity.Key) is { } user ? ToAccount(user) : null);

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

    public Task<UserAccount> Admit(ProviderIdentity identity, Actor user) =>
        store.Change(
            async (db, users) =>
            {
                var known = db.Users.Find(identity.Key);
                var record = known
                    ?? new UserRecord
                    {
                        Id = identity.Key,
                        UserName = user.Name,
                        Issuer = identity.Issuer,
                    };
                (record.Role, record.Participant) = (user.Role, user.Participant);
                EnsureSucceeded(await (known is null ? users.CreateAsync(record) : users.UpdateSecurityStampAsync(record)));
                return ToAccount(record);
            }
        );

    public Task<UserAccount> Disable(UserAccount account) => store.Change(account, async (db, users, user) =>
        {
            (user.IsDisabled, user.AuthenticatorKey, user.RecoveryCodes, user.TwoFactorEnabled) = (true, null, null, false);
            EnsureSucceeded(await users.RemovePasswordAsync(user));
            db.Secrets.Where(secret => secret.UserId == user.Id).ExecuteDelete();
            return ToAccount(user);
        });

    public Task<UserAccount> Enable(UserAccount account) => store.Change(account, async (_, users, user) =>
        {
            user.IsDisabled = false;
            EnsureSucceeded(await users.UpdateAsync(user));
            return ToAccount(user);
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
        var counted = await CountAttempt(name);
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
            if (user.TwoFactorEnabled)
            {
                TakeBackAttempt(user, counted);
            }
            else
            {
                (user.LockoutEnd, user.AccessFailedCount) = (null, 0);
            }

            EnsureSucceeded(await users.UpdateAsync(user));
            return user.PasswordHash == hash ? ToAccount(user) : null;
        });
    }

    public Task<Enrolment> Enrol(UserAccount account, string sealedKey, long step) =>
        store.Change(account, async (_, users, user) =>
        {
            (user.AuthenticatorKey, user.LastCodeStep) = (sealedKey, step);
            var codes = RecoveryCodes.Renew(user);
            EnsureSucceeded(await users.SetTwoFactorEnabledAsync(user, true));
            return new Enrolment(ToAccount(user), codes);
        });

    public Task<UserAccount> RemoveSecondFactor(UserAccount account) => store.Change(account, async (_, users, user) =>
        {
            (user.AuthenticatorKey, user.RecoveryCodes, user.LockoutEnd, user.AccessFailedCount) = (null, null, null, 0);
            EnsureSucceeded(await users.SetTwoFactorEnabledAsync(user, false));
            return ToAccount(user);
        });

    public async Task<string?> AttemptCode(UserAccount account) => (await CountAttempt(account.Name))?.AuthenticatorKey;

    public Task<bool> UseStep(UserAccount account, long step) =>
        UseCode(account, user => step > user.LastCodeStep, user => user.LastCodeStep = step);

    public Task<bool> HasRecoveryCode(UserAccount account, string code) =>
        store.Read(db => Named(db, account.Name) is { } user && RecoveryCodes.Has(user, code));

    public Task<bool> UseRecoveryCode(UserAccount account, string code) =>
        UseCode(account, user => RecoveryCodes.Has(user, code), user => RecoveryCodes.Remove(user, code));

    public Task EndSessions(UserAccount account) =>
        store.Change(account, async (_, users, user) => EnsureSucceeded(await users.UpdateSecurityStampAsync(user)));

    public Task<string> NewToken(UserAccount account, Instant? expires = null, bool isReadOnly = false) =>
        store.Change(account, (db, _, user) =>
        {
            secrets.ClearExpired(db, user);
            return Task.FromResult(secrets.Add(db, user, isToken: true, expires, isReadOnly));
        });

    public Task<IReadOnlyList<ApiToken>> Tokens(UserAccount account) =>
        store.Read<IReadOnlyList<ApiToken>>(db =>
            [.. Secrets.TokensOf(db, account).OrderBy(token => token.Made).AsEnumerable().Select(Secrets.ToToken)]
        );

    public Task<UserAccount?> FindByToken(string token) =>
        store.Read(db =>
            secrets.Token(db, token) is { User.IsDisabled: false } found
                ? ToAccount(found.User) with
                {
                    Token = Secrets.ToToken(found),
                }
                : null
        );

    // PostgreSQL fails on text that holds a NUL, and no id has one.
    public Task<int> Revoke(UserAccount account, string? id) =>
        store.Read(db =>
            id?.Contains('\0') is true
                ? 0
                : Secrets.TokensOf(db, account).Where(token => id == null || token.TokenId == id).ExecuteDelete()
        );

    /// <summary>
    /// A right password takes back only its own attempt. If it cleared the count, whoever knew the password could guess codes
    /// without end.
    /// </summary>
    /// <param name="counted">The user just after that attempt was counted.</param>
    private static void TakeBackAttempt(UserRecord user, UserRecord counted) =>
        (user.LockoutEnd, user.AccessFailedCount) =
            counted.LockoutEnd > DateTimeOffset.UtcNow
                ? (null, MostFailures - 1)
                : (user.LockoutEnd, Math.Max(0, user.AccessFailedCount - 1));

    private static SignInMethod MethodOf(UserRecord user) =>
        user switch
        {
            { Issuer: not null } => SignInMethod.SingleSignOn,
            { TwoFactorEnabled: true } => SignInMethod.PasswordAndCode,
            _ => SignInMethod.Password,
        };

    private static AccountState StateOf(UserRecord user) =>
        user switch
        {
            { IsDisabled: true } => AccountState.Disabled,
            { LockoutEnd: { } end } when end > DateTimeOffset.UtcNow => AccountState.Locked,
            { PasswordHash: null, Issuer: null } => AccountState.Invited,
            _ => AccountState.Active,
        };

    private static UserAccount ToAccount(UserRecord user) =>
        new(user.UserName!, user.Role, user.Participant, StateOf(user), user.SecurityStamp!, MethodOf(user));

    /// <summary>An attempt is counted before it is looked at, so that guesses sent together cannot outrun the lockout.</summary>
    /// <returns>Null for a user who is unknown or locked, or has no password.</returns>
    private Task<UserRecord?> CountAttempt(string name) =>
        store.Change(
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

    /// <summary>Of two who send a code at once, one finds the user changed, starts again, and finds the code used.</summary>
    private Task<bool> UseCode(UserAccount account, Func<UserRecord, bool> isUnused, Action<UserRecord> use) =>
        store.Change(account, async (_, users, user) =>
        {
            if (!isUnused(user))
            {
                return false;
            }

            use(user);
            (user.LockoutEnd, user.AccessFailedCount) = (null, 0);
            return EnsureSucceeded(await users.UpdateAsync(user));
        });
}
