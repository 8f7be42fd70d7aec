using MediatR;
using Settlement.Wem.Amounts;

namespace Settlement.Application.Auditing;

/// <summary>
/// Recomputes a published version from the facts and the rulebook of its time, and compares that with what was stored.
/// </summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ReplayPeriod(TradingMonth Month, int? Version) : IRequest<Replay>;

/// <param name="Result">As recomputed.</param>
internal sealed record Replay(
    Publication Publication,
    StoredRun Run,
    MonthResult Result,
    IReadOnlyList<ResultDifference> Differences
);

internal sealed class ReplayPeriodHandler(ISender sender, ILedger ledger, LedgerPeriods markets)
    : IRequestHandler<ReplayPeriod, Replay>
{
    public async Task<Replay> Handle(ReplayPeriod request, CancellationToken cancellationToken)
    {
        var version = markets.Version(request.Month, request.Version);
        var run = markets.RunOf(version);
        var result = (await sender.Send(markets.AsRun(run), cancellationToken)).Results[0];
        return new Replay(version, run, result, [.. ResultDifference.Between(ledger.ResultOf(run.Id), result)]);
    }
}
