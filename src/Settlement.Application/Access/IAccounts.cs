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

/// <param name="Stamp">Changes whenever the account's sessions must end.</param>
internal sealed record UserAccount(string Name, Role Role, string? Participant, AccountState State, string Stamp)
{
    public Actor Actor => new(Name, Role, Participant);
}

/// <param name="Id">The start of the token, by which its holder can tell it from others.</param>
internal sealed record ApiToken(string Id, Instant Made);

/// <summary>
/// The portal's users. Names match in any case. Links and tokens are kept only as hashes, so each is seen once.
/// </summary>
internal interface IAccounts
{
    const int ShortestPassword = 12;
    const int LinkDays = 3;

    Task<IReadOnlyList<UserAccount>> All();

    Task<UserAccount?> Find(string name);

    Task<UserAccount> Add(string name, Role role, string? participant, string? password);

    /// <summary>Takes away its password, link, tokens and sessions.</summary>
    Task Disable(UserAccount account);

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

    Task EndSessions(UserAccount account);

    Task<string> NewToken(UserAccount account);

    Task<IReadOnlyList<ApiToken>> Tokens(UserAccount account);

    Task<UserAccount?> FindByToken(string token);

    /// <param name="id">Null for all of them.</param>
    /// <returns>How many were revoked.</returns>
    Task<int> Revoke(UserAccount account, string? id);
}
