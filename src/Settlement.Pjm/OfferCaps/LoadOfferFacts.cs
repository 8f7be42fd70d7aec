using MediatR;

namespace Settlement.Pjm.OfferCaps;

/// <summary>
/// What the ledger now holds that bears on an auction: zones, emergencies, offers and, if asked, all of <c>system</c>.
/// </summary>
internal sealed record LoadOfferFacts(bool WithHistory) : IRequest<MarketInput>;

internal sealed class LoadOfferFactsHandler(ILedger ledger) : IRequestHandler<LoadOfferFacts, MarketInput>
{
    public Task<MarketInput> Handle(LoadOfferFacts request, CancellationToken cancellationToken)
    {
        if (!ledger.Exists)
        {
            throw new RefusedException(
                $"There is no ledger at {ledger.Name}. Name the input files with --data; "
                    + "--help shows which flags can stand in for them."
            );
        }

        ledger.Require(PjmMarket.Instance);
        var head = ledger.Head();
        var facts = ledger.RowsAt(head, MonthRange.None);
        if (request.WithHistory)
        {
            ledger.LoadReadings(facts, head, MonthRange.All, SeriesKey.Of(PjmDatasets.SystemTotals, SeriesSet.WholeMarket));
        }

        return Task.FromResult(PjmMarket.Instance.Open(facts));
    }
}
