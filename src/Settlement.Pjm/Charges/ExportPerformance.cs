using MediatR;
using Settlement.Pjm.Input;

namespace Settlement.Pjm.Charges;

/// <summary>A stored result of Capacity Performance and, if asked, the inputs and rulebook that give it with no ledger.</summary>
/// <param name="Version">Null for the latest version or, if the month has none, its latest draft.</param>
internal sealed record ExportPerformance(TradingMonth Month, int? Version, bool WithInputs) : IRequest<ExportedPerformance>;

internal sealed record ExportedPerformance(
    StoredRun Run,
    Publication? Published,
    PjmResult Result,
    Facts? Inputs,
    string Rulebook
);

internal sealed class ExportPerformanceHandler(ILedger ledger, LedgerPeriods markets, PerformanceLedger performance)
    : IRequestHandler<ExportPerformance, ExportedPerformance>
{
    public Task<ExportedPerformance> Handle(ExportPerformance request, CancellationToken cancellationToken)
    {
        var (run, version) = markets.Find(request.Month, request.Version);
        var result = ledger.PerformanceOf(run.Id);
        return Task.FromResult(
            new ExportedPerformance(
                run,
                version,
                result,
                request.WithInputs ? Inputs(run, result) : null,
                ledger.RulebookOf(run.Id)
            )
        );
    }

    /// <summary>
    /// What earlier months had charged becomes an opening, since their published versions may differ from what their data now
    /// gives.
    /// </summary>
    private Facts Inputs(StoredRun run, PjmResult result)
    {
        var facts = performance.AsRun(run).Input.Facts;
        facts[PjmDatasets.OpeningCharges].ToList().ForEach(facts.Remove);
        foreach (var resource in result.Resources)
        {
            facts.Put(
                PjmDatasets.OpeningCharges.Row(
                    new Origin(new Source($"run {run.Id}")),
                    run.Month,
                    resource.Resource,
                    resource.ChargedBefore.Dollars
                )
            );
        }

        return facts;
    }
}
