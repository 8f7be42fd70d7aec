using MediatR;

namespace Settlement.Application.Settling;

/// <summary>A run, draft or published, beside what it should be checked against.</summary>
/// <param name="Run">Null for the period's latest.</param>
/// <param name="Against">Another run of the period; null for the last version before this run.</param>
internal sealed record ReviewRun(TradingPeriod Period, long? Run = null, long? Against = null) : IRequest<RunReview>;

/// <param name="LastPeriod">The period before, as published or else as last drafted.</param>
internal sealed record RunReview(
    RunListing Chosen,
    IReadOnlyList<RunListing> Runs,
    StoredResult Stored,
    (RunListing Run, IPeriodResult Result)? Against,
    IPeriodResult? LastPeriod,
    IReadOnlyList<string> Approvers
);

internal sealed class ReviewRunHandler(ISender sender, ILedger ledger, StoredResults results)
    : IRequestHandler<ReviewRun, RunReview>
{
    public async Task<RunReview> Handle(ReviewRun request, CancellationToken cancellationToken)
    {
        var period = request.Period;
        var runs = await sender.Send(new ListRuns(period), cancellationToken);
        var chosen = Find(request.Run);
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
        );

        RunListing Find(long? run) =>
            runs.LastOrDefault(listed => listed.Run.Id == (run ?? listed.Run.Id))
            ?? throw new NotFoundException(run is null ? $"{period} has not been run." : $"Run {run} is not one of {period}.");
    }
}
