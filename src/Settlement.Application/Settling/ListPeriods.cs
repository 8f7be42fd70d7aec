using MediatR;

namespace Settlement.Application.Settling;

/// <summary>Every period that has been run, or that has something to settle.</summary>
/// <param name="MaySettle">Whether to settle periods again where only that can tell if they are out of date.</param>
internal sealed record ListPeriods(bool MaySettle) : IRequest<IReadOnlyList<PeriodListing>>;

internal enum PeriodState
{
    NotRun,
    Draft,
    Published,

    /// <summary>Published, with a later draft waiting.</summary>
    AdjustmentDraft,
}

/// <param name="Latest">Its latest run, whose result this is.</param>
/// <param name="IsOutOfDate">
/// Whether neither its latest run nor its latest version has the figures that it would settle to today. Null if that was not
/// found out.
/// </param>
internal sealed record PeriodListing(
    TradingPeriod Period,
    RunListing? Latest,
    Publication? Version,
    IPeriodResult? Result,
    bool? IsOutOfDate
)
{
    public PeriodState State =>
        this switch
        {
            { Latest: null } => PeriodState.NotRun,
            { Version: null } => PeriodState.Draft,
            { Latest.Publication: null } => PeriodState.AdjustmentDraft,
            _ => PeriodState.Published,
        };
}

internal sealed class ListPeriodsHandler(ISender sender, ILedger ledger, StoredResults results, OutOfDateRuns outOfDate)
    : IRequestHandler<ListPeriods, IReadOnlyList<PeriodListing>>
{
    public async Task<IReadOnlyList<PeriodListing>> Handle(ListPeriods request, CancellationToken cancellationToken)
    {
        var runs = (await sender.Send(new ListRuns(), cancellationToken)).ToLookup(listed => listed.Run.Period);
        var unrun = runs.Count == 0 ? MonthRange.All : MonthRange.All with { First = (runs.Max(period => period.Key) + 1).Month };
        var ready = ledger.Market.PeriodsIn(ledger.RowsAt(ledger.Head(), unrun));
        var listings = new List<PeriodListing>();
        foreach (var period in runs.Select(period => period.Key).Union(ready).Order())
        {
            var (latest, published) = (
                runs[period].LastOrDefault(),
                runs[period].LastOrDefault(listed => listed.Publication is not null)
            );
            var result = latest is null ? null : (await results.Of(period, latest.Run.Id)).Result;
            var isOutOfDate =
                published is null || published == latest
                    ? await IsOutOfDate(latest)
                    : await IsOutOfDate(latest) & await IsOutOfDate(published);
            listings.Add(new PeriodListing(period, latest, published?.Publication, result, isOutOfDate));
        }

        return listings;

        async Task<bool?> IsOutOfDate(RunListing? listed)
        {
            if (listed is null)
            {
                return false;
            }

            return request.MaySettle ? await outOfDate.Check(listed.Run, sender) : outOfDate.Known(listed.Run);
        }
    }
}
