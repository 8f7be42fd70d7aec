using MediatR;

namespace Settlement.Application.Access;

/// <summary>A new API token, which acts with all the user's rights until it is revoked.</summary>
internal sealed record IssueToken(string Name) : IRequest<string>;

internal sealed record ListTokens(string Name) : IRequest<IReadOnlyList<ApiToken>>;

/// <summary>Gives how many were revoked.</summary>
/// <param name="Id">Null for all the user's tokens.</param>
internal sealed record RevokeTokens(string Name, string? Id) : IRequest<int>;

internal sealed class IssueTokenHandler(ISender sender, IAccounts accounts) : IRequestHandler<IssueToken, string>
{
    private const int MostTokens = 100;

    public async Task<string> Handle(IssueToken request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        if (account.State == AccountState.Disabled)
        {
            throw new RefusedException($"{account.Name} is disabled. A new password link lets them back in.");
        }

        if ((await accounts.Tokens(account)).Count >= MostTokens)
        {
            throw new RefusedException($"{account.Name} has {MostTokens} tokens already. Revoke one first.");
        }

        await sender.Send(new LogAccountChange(account.Name, $"Issued an API token for {account.Name}"), cancellationToken);
        return await accounts.NewToken(account);
    }
}

internal sealed class ListTokensHandler(IAccounts accounts) : IRequestHandler<ListTokens, IReadOnlyList<ApiToken>>
{
    public async Task<IReadOnlyList<ApiToken>> Handle(ListTokens request, CancellationToken cancellationToken) =>
        await accounts.Tokens(await accounts.Named(request.Name));
}

internal sealed class RevokeTokensHandler(ISender sender, IAccounts accounts) : IRequestHandler<RevokeTokens, int>
{
    public async Task<int> Handle(RevokeTokens request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        var count = (await accounts.Tokens(account)).Count(token => token.Id == (request.Id ?? token.Id));
        if (count == 0)
        {
            return request.Id is null ? 0 : throw new NotFoundException($"{account.Name} has no token {request.Id}.");
        }

        await sender.Send(
            new LogAccountChange(account.Name, $"Revoked {Cell.Count(count, "API token")} of {account.Name}"),
            cancellationToken
        );
        return await accounts.Revoke(account, request.Id);
    }
}
