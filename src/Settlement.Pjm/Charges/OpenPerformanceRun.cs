using MediatR;

namespace Settlement.Pjm.Charges;

/// <summary>Gathers what a stored run of Capacity Performance was settled on, storing nothing.</summary>
/// <param name="Version">Null for the latest version or, if the month has none, its latest draft.</param>
internal sealed record OpenPerformanceRun(TradingMonth Month, int? Version) : IRequest<PerformanceBasis>;

/// <param name="Label">"version 2", "draft" or "unpublished".</param>
internal sealed record PerformanceBasis(SettlePerformance Settlement, string Label);

internal sealed class OpenPerformanceRunHandler(ILedger ledger, LedgerPeriods markets, PerformanceLedger performance)
    : IRequestHandler<OpenPerformanceRun, PerformanceBasis>
{
    public Task<PerformanceBasis> Handle(OpenPerformanceRun request, CancellationToken cancellationToken)
    {
        ledger.Demand(isPerformance: true);
        var (run, version) = markets.Find(request.Month, request.Version);
        return Task.FromResult(
            new PerformanceBasis(performance.AsRun(run), version is null ? "draft" : $"version {version.Version}")
        );
    }
}
