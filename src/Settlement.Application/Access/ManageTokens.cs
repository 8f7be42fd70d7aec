using FluentValidation;
using MediatR;
using NodaTime;

namespace Settlement.Application.Access;

/// <summary>A new API token, which acts for the user until it expires or is revoked.</summary>
/// <param name="Days">How long it lasts. Null is for ever.</param>
/// <param name="NoLaterThan">When the token that asks for this one expires, which must not be a way to outlast it.</param>
internal sealed record IssueToken(string Name, int? Days = null, bool IsReadOnly = false, Instant? NoLaterThan = null)
    : IRequest<IssuedToken>,
        IAppends;

internal sealed record IssuedToken(string Token, Instant? Expires, bool IsReadOnly);

internal sealed record ListTokens(string Name) : IRequest<IReadOnlyList<ApiToken>>;

/// <summary>Gives how many were revoked.</summary>
/// <param name="Id">Null for all the user's tokens.</param>
internal sealed record RevokeTokens(string Name, string? Id) : IRequest<int>, IAppends;

internal sealed class IssueTokenValidator : AbstractValidator<IssueToken>
{
    private const int MostDays = 3650;

    public IssueTokenValidator() =>
        RuleFor(request => request.Days)
            .InclusiveBetween(1, MostDays)
            .WithMessage($"A token that expires lasts from 1 to {MostDays} days.");
}

internal sealed class IssueTokenHandler(IAccounts accounts, Actor actor, IClock clock) : IRequestHandler<IssueToken, IssuedToken>
{
    private const int MostTokens = 100;

    public async Task<IssuedToken> Handle(IssueToken request, CancellationToken cancellationToken)
    {
        var account = await accounts.Local(request.Name, "API tokens");
        if (account.State == AccountState.Disabled)
        {
            throw new RefusedException($"{account.Name} is disabled. A new password link lets them back in.");
        }

        var now = Instant.FromUnixTimeSeconds(clock.GetCurrentInstant().ToUnixTimeSeconds());
        if ((await accounts.Tokens(account)).Count(token => token.Expires is null || token.Expires > now) >= MostTokens)
        {
            throw new RefusedException($"{account.Name} has {MostTokens} tokens already. Revoke one first.");
        }

        Instant?[] limits = [request.Days is { } days ? now + Duration.FromDays(days) : null, request.NoLaterThan];
        var expires = limits.Min();
        var (kind, until) = (request.IsReadOnly ? "a read-only" : "an", expires is null ? "" : $", until {Cell.Text(expires)}");
        var token = await accounts.Logged(actor, account.Name, $"Issued {kind} API token for {account.Name}{until}", within =>
            within.NewToken(account, expires, request.IsReadOnly)
        );
        return new IssuedToken(token, expires, request.IsReadOnly);
    }
}

internal sealed class ListTokensHandler(IAccounts accounts) : IRequestHandler<ListTokens, IReadOnlyList<ApiToken>>
{
    public async Task<IReadOnlyList<ApiToken>> Handle(ListTokens request, CancellationToken cancellationToken) =>
        await accounts.Tokens(await accounts.Named(request.Name));
}

internal sealed class RevokeTokensHandler(IAccounts accounts, Actor actor) : IRequestHandler<RevokeTokens, int>
{
    public async Task<int> Handle(RevokeTokens request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        var count = (await accounts.Tokens(account)).Count(token => token.Id == (request.Id ?? token.Id));
        if (count == 0)
        {
            return request.Id is null ? 0 : throw new NotFoundException($"{account.Name} has no token {request.Id}.");
        }

        var summary = $"Revoked {Cell.Count(count, "API token")} of {account.Name}";
        return await accounts.Logged(actor, account.Name, summary, within => within.Revoke(account, request.Id));
    }
}
