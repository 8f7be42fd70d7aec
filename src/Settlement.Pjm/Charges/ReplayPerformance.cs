using MediatR;

namespace Settlement.Pjm.Charges;

/// <summary>
/// Recomputes a published version of Capacity Performance from the facts and the rulebook of its time, and compares that with
/// what was stored.
/// </summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ReplayPerformance(TradingMonth Month, int? Version) : IRequest<PerformanceReplay>;

/// <param name="Result">As recomputed.</param>
internal sealed record PerformanceReplay(
    Publication Publication,
    StoredRun Run,
    PjmResult Result,
    IReadOnlyList<ResultDifference> Differences
);

internal sealed class ReplayPerformanceHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods markets,
    PerformanceLedger performance
) : IRequestHandler<ReplayPerformance, PerformanceReplay>
{
    public async Task<PerformanceReplay> Handle(ReplayPerformance request, CancellationToken cancellationToken)
    {
        var version = markets.Version(request.Month, request.Version);
        var run = markets.RunOf(version);
        var result = (await sender.Send(performance.AsRun(run), cancellationToken)).Results[0];
        return new PerformanceReplay(version, run, result, [.. ResultDifference.Between(ledger.PerformanceOf(run.Id), result)]);
    }
}
