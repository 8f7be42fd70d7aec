using System.Security.Cryptography;
using System.Text;
using NodaTime;

namespace Settlement.Application.Access;

internal enum AccountState
{
    /// <summary>It has no password yet. Its tokens work.</summary>
    Invited,

    Active,

    /// <summary>For a while, after too many wrong passwords.</summary>
    Locked,

    Disabled,
}

internal enum SignInMethod
{
    Password,
    PasswordAndCode,
    SingleSignOn,
}

/// <param name="Stamp">Changes whenever the account's sessions must end.</param>
internal sealed record UserAccount(
    string Name,
    Role Role,
    string? Participant,
    AccountState State,
    string Stamp,
    SignInMethod Method
)
{
    public Actor Actor => new(Name, Role, Participant);

    /// <summary>The token by which it was found, if it was.</summary>
    public ApiToken? Token { get; init; }
}

/// <param name="Id">The start of the token, by which its holder can tell it from others.</param>
/// <param name="Expires">Null for never.</param>
internal sealed record ApiToken(string Id, Instant Made, Instant? Expires, bool IsReadOnly);

/// <summary>
/// A user as a single sign-on provider knows them. Nothing else that it says of them is both unique and lasting.
/// </summary>
internal sealed record ProviderIdentity(string Issuer, string Subject)
{
    public string Key => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Issuer}\n{Subject}")));
}

/// <summary>
/// The portal's users. Names match in any case. Links and tokens are kept only as hashes, so each is seen once.
/// </summary>
internal interface IAccounts
{
    const int ShortestPassword = 12;
    const int LinkDays = 3;

    /// <summary>
    /// Makes some changes and adds their entry to the ledger, or does neither. Whoever can let a user in can act as that user, so
    /// the auditor must see it.
    /// </summary>
    /// <param name="changes">Makes them on the accounts that it is given. It may be called again.</param>
    /// <exception cref="LedgerMovedException">Another writer got there first.</exception>
    Task<T> Logged<T>(Actor actor, NewEntry entry, Func<IAccounts, Task<T>> changes);

    Task<IReadOnlyList<UserAccount>> All();

    Task<UserAccount?> Find(string name);

    Task<UserAccount?> Find(ProviderIdentity identity);

    Task<UserAccount> Add(string name, Role role, string? participant, string? password);

    /// <summary>Adds the account of a provider's user, or gives it another role and ends its sessions.</summary>
    Task<UserAccount> Admit(ProviderIdentity identity, Actor user);

    /// <summary>Takes away its password, second factor, link, tokens and sessions.</summary>
    Task<UserAccount> Disable(UserAccount account);

    Task<UserAccount> Enable(UserAccount account);

    /// <summary>
    /// The secret of a link that sets the password once. It replaces any earlier link, and lets a disabled user back in.
    /// </summary>
    Task<string> NewLink(UserAccount account);

    /// <summary>Uses the link up, and ends the account's sessions. Null if the link is unknown, used or out of date.</summary>
    Task<UserAccount?> SetPassword(string linkSecret, string password);

    /// <summary>
    /// Null for a wrong name or password, or an account that is locked. Wrong passwords count towards locking it.
    /// </summary>
    Task<UserAccount?> SignIn(string name, string password);

    /// <summary>Gives it a second factor, and ends its sessions.</summary>
    /// <param name="step">The time step of the code that proved the key, which is thereby used up.</param>
    Task<Enrolment> Enrol(UserAccount account, string sealedKey, long step);

    /// <summary>Ends its sessions too.</summary>
    Task<UserAccount> RemoveSecondFactor(UserAccount account);

    /// <summary>Counts an attempt towards locking the account, until a code is accepted.</summary>
    /// <returns>Its authenticator's sealed key, or null if it is locked or has none.</returns>
    Task<string?> AttemptCode(UserAccount account);

    /// <summary>Accepts the code of a time step, unless that of the same or a later one has been used.</summary>
    Task<bool> UseStep(UserAccount account, long step);

    Task<bool> HasRecoveryCode(UserAccount account, string code);

    Task<bool> UseRecoveryCode(UserAccount account, string code);

    Task EndSessions(UserAccount account);

    /// <summary>Also clears away the account's tokens that have expired.</summary>
    Task<string> NewToken(UserAccount account, Instant? expires = null, bool isReadOnly = false);

    Task<IReadOnlyList<ApiToken>> Tokens(UserAccount account);

    /// <summary>Null if the token is unknown or has expired.</summary>
    Task<UserAccount?> FindByToken(string token);

    /// <param name="id">Null for all of them.</param>
    /// <returns>How many were revoked.</returns>
    Task<int> Revoke(UserAccount account, string? id);
}
