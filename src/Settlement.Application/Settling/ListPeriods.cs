using MediatR;
using Settlement.Wem.Amounts;
using Settlement.Wem.Input;

namespace Settlement.Application.Settling;

/// <summary>Every month that has been run, or that has the IRCR without which it cannot be.</summary>
/// <param name="MaySettle">Whether to settle months again where only that can tell if they are out of date.</param>
internal sealed record ListPeriods(bool MaySettle) : IRequest<IReadOnlyList<PeriodListing>>;

internal enum MonthState
{
    NotRun,
    Draft,
    Published,

    /// <summary>Published, with a later draft waiting.</summary>
    AdjustmentDraft,
}

/// <param name="Latest">Its latest run, whose totals these are.</param>
/// <param name="IsOutOfDate">
/// Whether neither its latest run nor its latest version has the figures that it would settle to today. Null if that was not
/// found out.
/// </param>
internal sealed record PeriodListing(
    TradingMonth Month,
    RunListing? Latest,
    Publication? Version,
    MarketTotals? Totals,
    bool? IsOutOfDate
)
{
    public MonthState State =>
        Latest is null ? MonthState.NotRun
        : Version is null ? MonthState.Draft
        : Latest.Publication is null ? MonthState.AdjustmentDraft
        : MonthState.Published;
}

internal sealed class ListPeriodsHandler(
    ISender sender,
    ILedger ledger,
    StoredResults results,
    OutOfDateRuns outOfDate,
    LedgerPeriods markets
) : IRequestHandler<ListPeriods, IReadOnlyList<PeriodListing>>
{
    public async Task<IReadOnlyList<PeriodListing>> Handle(ListPeriods request, CancellationToken cancellationToken)
    {
        var runs = (await sender.Send(new ListRuns(), cancellationToken)).ToLookup(listed => listed.Run.Month);
        var unrun = MonthRange.All with { First = runs.Count == 0 ? MonthRange.All.First : runs.Max(month => month.Key) + 1 };
        var ready = ledger.RowsAt(ledger.Head(), unrun)[WemDatasets.Ircr].Select(row => row.Get<TradingMonth>("month"));
        var months = new List<PeriodListing>();
        foreach (var month in runs.Select(month => month.Key).Union(ready).Order())
        {
            var (latest, published) = (
                runs[month].LastOrDefault(),
                runs[month].LastOrDefault(listed => listed.Publication is not null)
            );
            var totals = latest is null ? null : (await results.Of(month, latest.Run.Id)).Result.Totals;
            var isOutOfDate =
                published is null || published == latest
                    ? await IsOutOfDate(latest)
                    : await IsOutOfDate(latest) & await IsOutOfDate(published);
            months.Add(new PeriodListing(month, latest, published?.Publication, totals, isOutOfDate));
        }

        return months;

        async Task<bool?> IsOutOfDate(RunListing? listed) =>
            listed is null ? false
            : request.MaySettle ? await outOfDate.Check(listed.Run, sender, markets)
            : outOfDate.Known(listed.Run);
    }
}
