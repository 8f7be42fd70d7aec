using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>Every run, or one period's, by period and then as they were made.</summary>
internal sealed record ListRuns(TradingPeriod? Period = null) : IRequest<IReadOnlyList<RunListing>>;

internal enum RunState
{
    /// <summary>The period's latest run, not published.</summary>
    Draft,

    /// <summary>A draft that a later run took the place of.</summary>
    Replaced,

    /// <summary>The period's latest version.</summary>
    Published,

    /// <summary>A version that a later one adjusted.</summary>
    Superseded,
}

internal sealed record RunListing(StoredRun Run, LedgerEntry Entry, RunState State, Publication? Publication);

internal sealed class ListRunsHandler(ILedger ledger) : IRequestHandler<ListRuns, IReadOnlyList<RunListing>>
{
    public Task<IReadOnlyList<RunListing>> Handle(ListRuns request, CancellationToken cancellationToken)
    {
        var runs = ledger.Runs(request.Period);
        var entries = ledger.Entries(EntryKind.Run, request.Period?.ToString()).ToDictionary(entry => entry.Sequence);
        var versions = ledger.Publications().ToLookup(version => version.Period);
        return Task.FromResult<IReadOnlyList<RunListing>>([
            .. from period in runs.GroupBy(run => run.Period)
            orderby period.Key
            from run in period
            let version = versions[period.Key].FirstOrDefault(version => version.Run == run.Id)
            let state = StateOf(version, run == period.Last(), version == versions[period.Key].LastOrDefault())
            select new RunListing(
                run,
                entries.GetValueOrDefault(run.Id) ?? throw new LedgerDamagedException($"entry {run.Id} is missing or altered"),
                state,
                version
            ),
        ]);
    }

    private static RunState StateOf(Publication? version, bool isLatestRun, bool isLatestVersion)
    {
        if (version is null)
        {
            return isLatestRun ? RunState.Draft : RunState.Replaced;
        }

        return isLatestVersion ? RunState.Published : RunState.Superseded;
    }
}
