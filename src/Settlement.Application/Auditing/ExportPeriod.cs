using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>A version's stored result and, if asked, the inputs and rulebook that give it with no ledger.</summary>
/// <param name="Version">Null for the latest version or, if the period has none, its latest draft.</param>
internal sealed record ExportPeriod(TradingPeriod Period, int? Version, bool WithInputs) : IRequest<ExportedPeriod>;

internal sealed record ExportedPeriod(
    StoredRun Run,
    PublishedPeriod? Published,
    IPeriodResult Result,
    Facts? Inputs,
    string Rulebook
);

internal sealed class ExportPeriodHandler(ILedger ledger, LedgerPeriods periods) : IRequestHandler<ExportPeriod, ExportedPeriod>
{
    public Task<ExportedPeriod> Handle(ExportPeriod request, CancellationToken cancellationToken)
    {
        var (run, version) = ledger.FindRun(request.Period, request.Version);
        var result = ledger.ResultOf(run.Id);
        var published = version is null ? null : new PublishedPeriod(version, ledger.InvoicesOf(version));
        return Task.FromResult(
            new ExportedPeriod(run, published, result, request.WithInputs ? Inputs(run, result) : null, ledger.RulebookOf(run.Id))
        );
    }

    /// <summary>
    /// What earlier periods had charged becomes an opening balance, since their published versions may differ from what their
    /// data now gives.
    /// </summary>
    private Facts Inputs(StoredRun run, IPeriodResult result)
    {
        var (facts, caps) = (periods.InputsOf(run), ledger.Market.Caps);
        facts[caps.Openings].ToList().ForEach(facts.Remove);
        foreach (var charge in result.Caps.Where(charge => !charge.Cap.IsOfNextYear))
        {
            facts.Put(caps.OpeningRow(run.Period, charge, new Origin(new Source($"run {run.Id}"))));
        }

        return facts;
    }
}
