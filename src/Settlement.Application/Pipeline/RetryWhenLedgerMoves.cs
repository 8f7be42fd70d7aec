using MediatR;

namespace Settlement.Application.Pipeline;

/// <summary>
/// A command that loses the race for the next entry starts again, and so decides afresh on what the winner wrote.
/// </summary>
internal sealed class RetryWhenLedgerMoves<TRequest, TResponse> : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    private const int MostTries = 10;

    public Task<TResponse> Handle(
        TRequest request,
        RequestHandlerDelegate<TResponse> next,
        CancellationToken cancellationToken
    ) => request is IAppends ? Retry(next, cancellationToken) : next(cancellationToken);

    private static async Task<TResponse> Retry(RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await next(cancellationToken);
            }
            catch (LedgerMovedException) when (tries < MostTries)
            {
                await Task.Delay(Random.Shared.Next(50 * tries), cancellationToken);
            }
        }
    }
}
