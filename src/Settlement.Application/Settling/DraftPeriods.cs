using MediatR;

namespace Settlement.Application.Settling;

/// <summary>Settles periods on all that the ledger knows, and stores a draft run for each.</summary>
internal sealed record DraftPeriods(Rulebook Rulebook, TradingPeriod First, TradingPeriod Last)
    : IRequest<DraftedPeriods>,
        IAppends;

internal sealed record DraftedPeriods(SettledPeriods Settled, IReadOnlyList<LedgerEntry> Runs);

internal sealed class DraftPeriodsHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods periods,
    IRulebooks rulebooks,
    Actor actor
) : IRequestHandler<DraftPeriods, DraftedPeriods>
{
    public async Task<DraftedPeriods> Handle(DraftPeriods request, CancellationToken cancellationToken)
    {
        var (rulebook, first, last) = request;
        var head = ledger.Head();
        var settled = await sender.Send(periods.At(head, rulebook, first, last), cancellationToken);
        var drafts = new Drafts(head, rulebook.Name, rulebooks.ToYaml(rulebook));
        return new DraftedPeriods(settled, ledger.Append(head, actor, [.. settled.Results.Select(drafts.EntryFor)]));
    }
}
