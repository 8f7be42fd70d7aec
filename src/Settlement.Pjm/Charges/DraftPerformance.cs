using MediatR;

namespace Settlement.Pjm.Charges;

/// <summary>Settles months of Capacity Performance on all that the ledger knows, and stores a draft run for each.</summary>
internal sealed record DraftPerformance(Rulebook Rulebook, TradingMonth First, TradingMonth Last)
    : IRequest<DraftedPerformance>,
        IAppends;

internal sealed record DraftedPerformance(SettledPerformance Settled, IReadOnlyList<LedgerEntry> Runs);

internal sealed class DraftPerformanceHandler(
    ISender sender,
    ILedger ledger,
    PerformanceLedger performance,
    IRulebooks rulebooks,
    Actor actor
) : IRequestHandler<DraftPerformance, DraftedPerformance>
{
    public async Task<DraftedPerformance> Handle(DraftPerformance request, CancellationToken cancellationToken)
    {
        var (rulebook, first, last) = request;
        var head = ledger.Head();
        var settled = await sender.Send(performance.At(head, rulebook, first, last), cancellationToken);
        var drafts = new Drafts(head, rulebook.Name, rulebooks.ToYaml(rulebook));
        return new DraftedPerformance(settled, ledger.Append(head, actor, [.. settled.Results.Select(drafts.EntryFor)]));
    }
}
