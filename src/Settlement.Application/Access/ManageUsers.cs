using MediatR;

namespace Settlement.Application.Access;

internal sealed record ListUsers : IRequest<IReadOnlyList<UserAccount>>;

/// <summary>For a forgotten password, or to let a disabled user back in.</summary>
internal sealed record IssueLink(string Name) : IRequest<Invitation>;

internal sealed record DisableUser(string Name) : IRequest<UserAccount>;

internal sealed class ListUsersHandler(IAccounts accounts) : IRequestHandler<ListUsers, IReadOnlyList<UserAccount>>
{
    public Task<IReadOnlyList<UserAccount>> Handle(ListUsers request, CancellationToken cancellationToken) => accounts.All();
}

internal sealed class IssueLinkHandler(ISender sender, IAccounts accounts) : IRequestHandler<IssueLink, Invitation>
{
    public async Task<Invitation> Handle(IssueLink request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        await sender.Send(new LogAccountChange(account.Name, $"Issued a password link for {account.Name}"), cancellationToken);
        var secret = await accounts.NewLink(account);
        return new Invitation(await accounts.Named(account.Name), secret);
    }
}

internal sealed class DisableUserHandler(ISender sender, IAccounts accounts, Actor actor)
    : IRequestHandler<DisableUser, UserAccount>
{
    public async Task<UserAccount> Handle(DisableUser request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        if (account.Actor == actor)
        {
            throw new RefusedException("You cannot disable your own account. Ask another operator.");
        }

        await sender.Send(new LogAccountChange(account.Name, $"Disabled {account.Name}"), cancellationToken);
        await accounts.Disable(account);
        return account with { State = AccountState.Disabled };
    }
}

internal static class AccountNames
{
    public static async Task<UserAccount> Named(this IAccounts accounts, string name) =>
        await accounts.Find(name)
        ?? throw new NotFoundException(
            $"There is no user named {name}.{Spelling.Suggest(name, (await accounts.All()).Select(account => account.Name))}"
        );
}
