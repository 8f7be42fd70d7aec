using MediatR;

namespace Settlement.Application.Access;

/// <summary>Admits a user for whom a single sign-on provider has just vouched, with the role that it gives them now.</summary>
/// <param name="UserName">What the provider calls them, which only helps a reader to know the account.</param>
/// <param name="Roles">Every role that their claims map to.</param>
/// <param name="Participants">Every participant that their claims name.</param>
internal sealed record SignInThroughProvider(
    ProviderIdentity Identity,
    string UserName,
    IReadOnlyList<Role> Roles,
    IReadOnlyList<string> Participants
) : IRequest<UserAccount>, IAppends;

internal sealed class SignInThroughProviderHandler(IAccounts accounts, ILedger ledger)
    : IRequestHandler<SignInThroughProvider, UserAccount>
{
    private const int MostLetters = 64;
    private const int KeyLetters = 8;

    public async Task<UserAccount> Handle(SignInThroughProvider request, CancellationToken cancellationToken)
    {
        var account = await accounts.Find(request.Identity);
        if (account?.State == AccountState.Disabled)
        {
            throw new RefusedException($"The market operator has disabled your account, {account.Name}.");
        }

        Actor user;
        try
        {
            var role = RoleOf(request);
            user = new Actor(account?.Name ?? NameOf(request), role, role == Role.Participant ? ParticipantOf(request) : null);
        }
        catch (RefusedException) when (account is not null)
        {
            // Their sessions in other browsers rest on what the provider no longer says.
            await accounts.EndSessions(account);
            throw;
        }

        if (account?.Actor == user)
        {
            return account;
        }

        var rights = AccountChanges.Rights(user.Role, user.Participant);
        var summary = account is null ? $"Added {user.Name} as {rights}" : $"Changed {user.Name} to {rights}";
        var entry = new NewEntry(EntryKind.Account, user.Name, $"{summary}, by single sign-on")
        {
            Details = new Dictionary<string, string>
            {
                ["issuer"] = request.Identity.Issuer,
                ["subject"] = request.Identity.Subject,
            },
        };
        return await accounts.Logged(user, entry, within => within.Admit(request.Identity, user));
    }

    /// <summary>
    /// A local name has no colon, so the two kinds never meet, and the key tells namesakes at the provider apart.
    /// </summary>
    private static string NameOf(SignInThroughProvider request)
    {
        var letters = request.UserName.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-' or '@');
        return $"sso:{string.Concat(letters.Take(MostLetters).DefaultIfEmpty('_'))}:{request.Identity.Key[..KeyLetters]}";
    }

    private static Role RoleOf(SignInThroughProvider request) =>
        request.Roles switch
        {
            [var only] => only,
            [] => throw new RefusedException("Your organisation has given you no role in this portal."),
            var several => throw new RefusedException(
                "Your organisation has given you more than one role "
                    + $"({string.Join(", ", several.Select(role => Keyword.Of(role)))}), "
                    + "and a user can have only one."
            ),
        };

    // No code is suggested, as the user is not yet anyone who may learn of them.
    private string ParticipantOf(SignInThroughProvider request)
    {
        var code = request.Participants.Distinct(StringComparer.OrdinalIgnoreCase).ToList() switch
        {
            [var only] => only,
            [] => throw new RefusedException("Your organisation has not said which participant you act for."),
            _ => throw new RefusedException(
                "Your organisation names more than one participant for you, and a user acts for one."
            ),
        };
        return CommonDatasets
            .Names(ledger.RowsAt(ledger.Head(), MonthRange.None))
            .Keys.FirstOrDefault(known => known.Equals(code, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException($"Your organisation says that you act for {code}, which is not a participant here.");
    }
}
