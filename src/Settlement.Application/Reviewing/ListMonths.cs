using MediatR;
using Settlement.Application.Auditing;
using Settlement.Application.Datasets;
using Settlement.Application.Ledger;
using Settlement.Application.Statements;
using Settlement.Domain.Amounts;
using Settlement.Domain.Time;

namespace Settlement.Application.Reviewing;

/// <summary>Every month that has been run, or that has the IRCR without which it cannot be.</summary>
internal sealed record ListMonths : IRequest<IReadOnlyList<MonthListing>>;

internal enum MonthState
{
    NotRun,
    Draft,
    Published,

    /// <summary>Published, with a later draft waiting.</summary>
    AdjustmentDraft,
}

/// <param name="Latest">Its latest run, whose totals these are.</param>
internal sealed record MonthListing(TradingMonth Month, RunListing? Latest, Publication? Version, MarketTotals? Totals)
{
    public MonthState State => Latest is null ? MonthState.NotRun : Version is null ? MonthState.Draft : Latest.Publication is null ? MonthState.AdjustmentDraft : MonthState.Published;
}

internal sealed class ListMonthsHandler(ISender sender, ILedger ledger, StoredResults results) : IRequestHandler<ListMonths, IReadOnlyList<MonthListing>>
{
    public async Task<IReadOnlyList<MonthListing>> Handle(ListMonths request, CancellationToken cancellationToken)
    {
        var runs = (await sender.Send(new ListRuns(), cancellationToken)).ToLookup(listed => listed.Run.Month);
        var unrun = MonthRange.All with { First = runs.Count == 0 ? MonthRange.All.First : runs.Max(month => month.Key) + 1 };
        var ready = ledger.RowsAt(ledger.Head(), unrun)[MarketDatasets.Ircr].Select(row => row.Get<TradingMonth>("month"));
        var months = new List<MonthListing>();
        foreach (var month in runs.Select(month => month.Key).Union(ready).Order())
        {
            var latest = runs[month].LastOrDefault();
            var totals = latest is null ? null : (await results.Of(month, latest.Run.Id)).Result.Totals;
            months.Add(new MonthListing(month, latest, runs[month].LastOrDefault(listed => listed.Publication is not null)?.Publication, totals));
        }

        return months;
    }
}
