namespace Settlement.Application.Access;

/// <summary>What the use cases that change an account have in common.</summary>
internal static class AccountChanges
{
    public static async Task<UserAccount> Named(this IAccounts accounts, string name) =>
        await accounts.Find(name)
        ?? throw new NotFoundException(
            $"There is no user named {name}.{Spelling.Suggest(name, (await accounts.All()).Select(account => account.Name))}"
        );

    /// <summary>
    /// Refuses an account of single sign-on, for which a way in of the portal's own would outlast the provider's consent.
    /// </summary>
    /// <param name="thing">What was asked for, such as "a password".</param>
    public static async Task<UserAccount> Local(this IAccounts accounts, string name, string thing)
    {
        var account = await accounts.Named(name);
        return account.Method == SignInMethod.SingleSignOn
            ? throw new RefusedException($"{account.Name} uses single sign-on, and only a local account has {thing}.")
            : account;
    }

    public static Task<T> Logged<T>(
        this IAccounts accounts,
        Actor actor,
        string name,
        string summary,
        Func<IAccounts, Task<T>> changes
    ) => accounts.Logged(actor, new NewEntry(EntryKind.Account, name, summary), changes);

    public static string Rights(Role role, string? participant) =>
        participant is null ? Keyword.Of(role) : $"{Keyword.Of(role)} for {participant}";
}
