using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>
/// Recomputes a published version from the facts and the rulebook of its time, and compares that with what was stored.
/// </summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ReplayPeriod(TradingPeriod Period, int? Version) : IRequest<Replay>;

/// <param name="Result">As recomputed.</param>
internal sealed record Replay(
    Publication Publication,
    StoredRun Run,
    IPeriodResult Result,
    IReadOnlyList<ResultDifference> Differences
);

internal sealed class ReplayPeriodHandler(ISender sender, ILedger ledger, LedgerPeriods periods)
    : IRequestHandler<ReplayPeriod, Replay>
{
    public async Task<Replay> Handle(ReplayPeriod request, CancellationToken cancellationToken)
    {
        var version = ledger.Version(request.Period, request.Version);
        var run = ledger.RunOf(version);
        var stored = ledger.ResultOf(run.Id);
        var result = (await sender.Send(periods.AsRun(run), cancellationToken)).Results[0];
        return new Replay(
            version,
            run,
            result,
            [.. ResultDifference.Between(stored, result), .. ResultDifference.Between(stored.Caps, result.Caps)]
        );
    }
}
