using MediatR;

namespace Settlement.Application.Reviewing;

/// <summary>A run, draft or published, beside what it should be checked against.</summary>
/// <param name="Run">Null for the period's latest.</param>
/// <param name="Against">Another run of the period; null for the last version before this run.</param>
internal sealed record ReviewRun(TradingPeriod Period, long? Run = null, long? Against = null) : IRequest<RunReview>
{
    /// <summary>A published version, in place of a run.</summary>
    public int? Version { get; init; }
}

/// <param name="LastPeriod">The period before, as published or else as last drafted.</param>
internal sealed record RunReview(
    RunListing Chosen,
    IReadOnlyList<RunListing> Runs,
    StoredResult Stored,
    (RunListing Run, IPeriodResult Result)? Against,
    IPeriodResult? LastPeriod,
    IReadOnlyList<string> Approvers
)
{
    /// <summary>Null if the run was made before findings were kept.</summary>
    public required IReadOnlyList<ReviewedFinding>? Findings { get; init; }

    /// <summary>What was kept with the run of the period before.</summary>
    public required EntryNotes? LastNotes { get; init; }

    public EntryNotes? Notes => field ??= EntryNotes.Of(Chosen.Entry);

    public int OpenCount => Findings?.Count(finding => finding.IsOpen) ?? 0;
}

internal sealed class ReviewRunHandler(ISender sender, ILedger ledger, StoredResults results)
    : IRequestHandler<ReviewRun, RunReview>
{
    public async Task<RunReview> Handle(ReviewRun request, CancellationToken cancellationToken)
    {
        var period = request.Period;
        var runs = await sender.Send(new ListRuns(period), cancellationToken);
        var chosen = Find(request.Version is null ? request.Run : ledger.Version(period, request.Version).Run);
        var against = request.Against is null
            ? runs.LastOrDefault(listed => listed.Publication is not null && listed.Run.Id < chosen.Run.Id)
            : Find(request.Against);
        var before = await sender.Send(new ListRuns(period - 1), cancellationToken);
        var lastPeriod = before.LastOrDefault(listed => listed.State == RunState.Published)
            ?? before.LastOrDefault(listed => listed.State == RunState.Draft);
        return new RunReview(
            chosen,
            runs,
            await results.Of(period, chosen.Run.Id),
            against is null ? null : (against, (await results.Of(period, against.Run.Id)).Result),
            lastPeriod is null ? null : (await results.Of(period - 1, lastPeriod.Run.Id)).Result,
            SecondApproval.Approvers(ledger, chosen.Run.Id)
        )
        {
            Findings = ReviewedFinding.Of(ledger, chosen.Run),
            LastNotes = lastPeriod is null ? null : EntryNotes.Of(lastPeriod.Entry),
        };

        RunListing Find(long? run) =>
            runs.LastOrDefault(listed => listed.Run.Id == (run ?? listed.Run.Id))
            ?? throw new NotFoundException(run is null ? $"{period} has not been run." : $"Run {run} is not one of {period}.");
    }
}
