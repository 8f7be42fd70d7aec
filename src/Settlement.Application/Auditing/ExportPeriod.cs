using MediatR;
using Settlement.Wem.Amounts;
using Settlement.Wem.Input;

namespace Settlement.Application.Auditing;

/// <summary>A version's stored result and, if asked, the inputs and rulebook that give it with no ledger.</summary>
/// <param name="Version">Null for the latest version or, if the month has none, its latest draft.</param>
internal sealed record ExportPeriod(TradingMonth Month, int? Version, bool WithInputs) : IRequest<ExportedPeriod>;

internal sealed record ExportedPeriod(
    StoredRun Run,
    PublishedPeriod? Published,
    MonthResult Result,
    Facts? Inputs,
    string Rulebook
);

internal sealed class ExportPeriodHandler(ILedger ledger, LedgerPeriods markets) : IRequestHandler<ExportPeriod, ExportedPeriod>
{
    public Task<ExportedPeriod> Handle(ExportPeriod request, CancellationToken cancellationToken)
    {
        var (run, version) = markets.Find(request.Month, request.Version);
        var result = ledger.ResultOf(run.Id);
        var published = version is null ? null : new PublishedPeriod(version, ledger.InvoicesOf(version));
        return Task.FromResult(
            new ExportedPeriod(run, published, result, request.WithInputs ? Inputs(run, result) : null, ledger.RulebookOf(run.Id))
        );
    }

    /// <summary>
    /// What earlier months had charged becomes an opening balance, since their published versions may differ from what their data
    /// now gives.
    /// </summary>
    private Facts Inputs(StoredRun run, MonthResult result)
    {
        var facts = markets.AsRun(run).Input.Facts;
        facts[WemDatasets.OpeningBalances].ToList().ForEach(facts.Remove);
        foreach (var charge in result.Caps)
        {
            facts.Put(
                WemDatasets.OpeningBalances.Row(
                    new Origin(new Source($"run {run.Id}")),
                    run.Month,
                    charge.Cap.Scope,
                    charge.Cap.Id,
                    charge.Before.Dollars
                )
            );
        }

        return facts;
    }
}
