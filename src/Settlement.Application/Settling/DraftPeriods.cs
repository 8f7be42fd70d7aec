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
        var settlement = periods.At(head, rulebook, first, last);
        var settled = await sender.Send(settlement, cancellationToken);
        var drafts = new Drafts(ledger, periods, head, settlement, rulebooks.ToYaml(rulebook));
        var entries = new List<NewEntry>();

        // Each run keeps only its own findings, so where there are several, each is settled again alone.
        var charged = settled
            .Results.Where(result => !settlement.Published.ContainsKey(result.Period))
            .ToDictionary(result => result.Period, result => result.Caps);
        foreach (var result in settled.Results)
        {
            entries.Add(drafts.EntryFor(result, first == last ? settled.Problems : await FoundAlone(result.Period), causes: []));
        }

        settled.Problems.AddRange(drafts.FoundBesides);
        return new DraftedPeriods(settled, ledger.Append(head, actor, entries));

        async Task<Problems> FoundAlone(TradingPeriod period) =>
            (await sender.Send(settlement.After(charged) with { First = period, Last = period }, cancellationToken)).Problems;
    }
}
