using MediatR;

namespace Settlement.Application.Access;

internal sealed record ListUsers : IRequest<IReadOnlyList<UserAccount>>;

internal sealed record ReadUser(string Name) : IRequest<UserAccount>;

/// <summary>For a forgotten password, or to let a disabled user back in.</summary>
internal sealed record IssueLink(string Name) : IRequest<Invitation>, IAppends;

internal sealed record DisableUser(string Name) : IRequest<UserAccount>, IAppends;

/// <summary>Lets a disabled user of single sign-on back in.</summary>
internal sealed record EnableUser(string Name) : IRequest<UserAccount>, IAppends;

internal sealed class ListUsersHandler(IAccounts accounts) : IRequestHandler<ListUsers, IReadOnlyList<UserAccount>>
{
    public Task<IReadOnlyList<UserAccount>> Handle(ListUsers request, CancellationToken cancellationToken) => accounts.All();
}

internal sealed class ReadUserHandler(IAccounts accounts) : IRequestHandler<ReadUser, UserAccount>
{
    public Task<UserAccount> Handle(ReadUser request, CancellationToken cancellationToken) => accounts.Named(request.Name);
}

internal sealed class IssueLinkHandler(IAccounts accounts, Actor actor) : IRequestHandler<IssueLink, Invitation>
{
    public async Task<Invitation> Handle(IssueLink request, CancellationToken cancellationToken)
    {
        var account = await accounts.Local(request.Name, "a password");
        return await accounts.Logged(actor, account.Name, $"Issued a password link for {account.Name}", async within =>
        {
            var secret = await within.NewLink(account);
            return new Invitation(await within.Named(account.Name), secret);
        });
    }
}

internal sealed class DisableUserHandler(IAccounts accounts, Actor actor) : IRequestHandler<DisableUser, UserAccount>
{
    public async Task<UserAccount> Handle(DisableUser request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        if (account.Actor == actor)
        {
            throw new RefusedException("You cannot disable your own account. Ask another operator.");
        }

        return await accounts.Logged(actor, account.Name, $"Disabled {account.Name}", within => within.Disable(account));
    }
}

internal sealed class EnableUserHandler(IAccounts accounts, Actor actor) : IRequestHandler<EnableUser, UserAccount>
{
    public async Task<UserAccount> Handle(EnableUser request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        if (account.State != AccountState.Disabled)
        {
            throw new RefusedException($"{account.Name} is not disabled.");
        }

        if (account.Method != SignInMethod.SingleSignOn)
        {
            throw new RefusedException($"{account.Name} has a local account. A new password link lets them back in.");
        }

        return await accounts.Logged(actor, account.Name, $"Enabled {account.Name}", within => within.Enable(account));
    }
}
