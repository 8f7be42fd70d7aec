using MediatR;
using Settlement.Application.Datasets;
using Settlement.Application.Ledger;
using Settlement.Application.Publishing;
using Settlement.Domain.Amounts;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Application.Auditing;

/// <summary>A version's stored result and, if asked, the inputs and rulebook that give it with no ledger.</summary>
/// <param name="Version">Null for the latest version or, if the month has none, its latest draft.</param>
internal sealed record ExportMonth(TradingMonth Month, int? Version, bool WithInputs) : IRequest<ExportedMonth>;

internal sealed record ExportedMonth(StoredRun Run, PublishedMonth? Published, MonthResult Result, Facts? Inputs, string Rulebook);

internal sealed class ExportMonthHandler(ILedger ledger, LedgerMarkets markets) : IRequestHandler<ExportMonth, ExportedMonth>
{
    public Task<ExportedMonth> Handle(ExportMonth request, CancellationToken cancellationToken)
    {
        var (run, version) = markets.Find(request.Month, request.Version);
        var result = ledger.ResultOf(run.Id);
        var published = version is null ? null : new PublishedMonth(version, ledger.InvoicesOf(version));
        return Task.FromResult(new ExportedMonth(run, published, result, request.WithInputs ? Inputs(run, result) : null, ledger.RulebookOf(run.Id)));
    }

    /// <summary>What earlier months had charged becomes an opening balance, since their published versions may differ from what their data now gives.</summary>
    private Facts Inputs(StoredRun run, MonthResult result)
    {
        var facts = markets.AsRun(run).Input.Facts;
        facts[MarketDatasets.OpeningBalances].ToList().ForEach(facts.Remove);
        foreach (var take in result.Caps)
        {
            facts.Put(MarketDatasets.OpeningBalances.Row(new Origin(new Source($"run {run.Id}")), run.Month, take.Cap.Scope, take.Cap.Id, take.Before.Dollars));
        }

        return facts;
    }
}
