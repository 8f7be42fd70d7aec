using MediatR;

namespace Settlement.Application.Pipeline;

/// <summary>
/// Holds each request of a user to <see cref="AccessRules"/>. What its handler then sends is the product's own doing, and passes.
/// </summary>
internal sealed class Authorisation<TRequest, TResponse>(Actor actor, KnownMarkets markets)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        if (AllowedRequest.IsUnderWay)
        {
            return next(cancellationToken);
        }

        if (!AccessRules.Allow(actor, request) && !markets.All.Any(market => market.Allows(actor, request)))
        {
            throw new DeniedException();
        }

        return AllowedRequest.Run(next, cancellationToken);
    }
}

internal static class AllowedRequest
{
    // A value set in an async method flows into what that method calls, and never back to its caller.
    private static readonly AsyncLocal<bool> UnderWay = new();

    public static bool IsUnderWay => UnderWay.Value;

    public static async Task<T> Run<T>(RequestHandlerDelegate<T> handler, CancellationToken cancellationToken)
    {
        UnderWay.Value = true;
        return await handler(cancellationToken);
    }
}
