using MediatR;
using Settlement.Wem.Amounts;

namespace Settlement.Application.Settling;

/// <summary>A run, draft or published, beside what it should be checked against.</summary>
/// <param name="Run">Null for the month's latest.</param>
/// <param name="Against">Another run of the month; null for the last version before this run.</param>
internal sealed record ReviewRun(TradingMonth Month, long? Run = null, long? Against = null) : IRequest<RunReview>;

/// <param name="LastMonth">The month before, as published or else as last drafted.</param>
internal sealed record RunReview(
    RunListing Chosen,
    IReadOnlyList<RunListing> Runs,
    StoredResult Stored,
    (RunListing Run, MonthResult Result)? Against,
    MonthResult? LastMonth,
    IReadOnlyList<string> Approvers
);

internal sealed class ReviewRunHandler(ISender sender, ILedger ledger, StoredResults results)
    : IRequestHandler<ReviewRun, RunReview>
{
    public async Task<RunReview> Handle(ReviewRun request, CancellationToken cancellationToken)
    {
        var month = request.Month;
        var runs = await sender.Send(new ListRuns(month), cancellationToken);
        var chosen = Find(request.Run);
        var against = request.Against is null
            ? runs.LastOrDefault(listed => listed.Publication is not null && listed.Run.Id < chosen.Run.Id)
            : Find(request.Against);
        var before = await sender.Send(new ListRuns(month - 1), cancellationToken);
        var lastMonth = before.LastOrDefault(listed => listed.State == RunState.Published)
            ?? before.LastOrDefault(listed => listed.State == RunState.Draft);
        return new RunReview(
            chosen,
            runs,
            await results.Of(month, chosen.Run.Id),
            against is null ? null : (against, (await results.Of(month, against.Run.Id)).Result),
            lastMonth is null ? null : (await results.Of(month - 1, lastMonth.Run.Id)).Result,
            SecondApproval.Approvers(ledger, chosen.Run.Id)
        );

        RunListing Find(long? run) =>
            runs.LastOrDefault(listed => listed.Run.Id == (run ?? listed.Run.Id))
            ?? throw new NotFoundException(run is null ? $"{month} has not been run." : $"Run {run} is not one of {month}.");
    }
}
