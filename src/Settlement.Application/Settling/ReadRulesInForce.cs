using MediatR;

namespace Settlement.Application.Settling;

/// <summary>
/// The rulebook stored with the month's latest version or, if it has none, the one under which it would be run.
/// </summary>
internal sealed record ReadRulesInForce(TradingMonth Month) : IRequest<RulesInForce>;

internal sealed record RulesInForce(Rulebook Rulebook, Publication? Version);

internal sealed class ReadRulesInForceHandler(StoredResults results, LedgerPeriods markets, OfferedRulebooks offered)
    : IRequestHandler<ReadRulesInForce, RulesInForce>
{
    public Task<RulesInForce> Handle(ReadRulesInForce request, CancellationToken cancellationToken) =>
        Task.FromResult(
            results.LatestVersions().FirstOrDefault(version => version.Month == request.Month) is { } version
                ? new RulesInForce(markets.RulebookOf(version.Run), version)
                : new RulesInForce(offered.Usual, null)
        );
}
