using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>Every run, or one month's, by month and then as they were made.</summary>
internal sealed record ListRuns(TradingMonth? Month = null) : IRequest<IReadOnlyList<RunListing>>;

internal enum RunState
{
    /// <summary>The month's latest run, not published.</summary>
    Draft,

    /// <summary>A draft that a later run took the place of.</summary>
    Replaced,

    /// <summary>The month's latest version.</summary>
    Published,

    /// <summary>A version that a later one adjusted.</summary>
    Superseded,
}

internal sealed record RunListing(StoredRun Run, LedgerEntry Entry, RunState State, Publication? Publication);

internal sealed class ListRunsHandler(ILedger ledger) : IRequestHandler<ListRuns, IReadOnlyList<RunListing>>
{
    public Task<IReadOnlyList<RunListing>> Handle(ListRuns request, CancellationToken cancellationToken)
    {
        var runs = ledger.Runs(request.Month);
        var entries = ledger.Entries(EntryKind.Run, request.Month?.ToString()).ToDictionary(entry => entry.Sequence);
        var versions = ledger.Publications().ToLookup(version => version.Month);
        return Task.FromResult<IReadOnlyList<RunListing>>([
            .. from month in runs.GroupBy(run => run.Month)
            orderby month.Key
            from run in month
            let version = versions[month.Key].FirstOrDefault(version => version.Run == run.Id)
            let state = version is null ? (run == month.Last() ? RunState.Draft : RunState.Replaced)
            : version == versions[month.Key].Last() ? RunState.Published
            : RunState.Superseded
            select new RunListing(
                run,
                entries.GetValueOrDefault(run.Id) ?? throw new LedgerDamagedException($"entry {run.Id} is missing or altered"),
                state,
                version
            ),
        ]);
    }
}
