using MediatR;
using Settlement.Application.Ledger;
using Settlement.Application.Rulebooks;
using Settlement.Application.Settling;
using Settlement.Domain.Rules;
using Settlement.Domain.Time;

namespace Settlement.Application.Publishing;

/// <summary>Settles months on all that the ledger knows, and stores a draft run for each.</summary>
internal sealed record DraftMonths(Rulebook Rulebook, TradingMonth First, TradingMonth Last) : IRequest<DraftedMonths>, IAppends;

internal sealed record DraftedMonths(SettledMonths Settled, IReadOnlyList<LedgerEntry> Runs);

internal sealed class DraftMonthsHandler(ISender sender, ILedger ledger, LedgerMarkets markets, IRulebooks rulebooks, Actor actor) : IRequestHandler<DraftMonths, DraftedMonths>
{
    public async Task<DraftedMonths> Handle(DraftMonths request, CancellationToken cancellationToken)
    {
        var (rulebook, first, last) = request;
        var head = ledger.Head();
        var settled = await sender.Send(markets.At(head, rulebook, first, last), cancellationToken);
        var drafts = new Drafts(head, rulebook.Name, rulebooks.ToYaml(rulebook));
        return new DraftedMonths(settled, ledger.Append(head, actor, [.. settled.Results.Select(drafts.EntryFor)]));
    }
}
