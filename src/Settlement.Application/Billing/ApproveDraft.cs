using MediatR;

namespace Settlement.Application.Billing;

/// <summary>Records that the actor stands behind one draft. A later draft needs approving afresh.</summary>
internal sealed record ApproveDraft(TradingPeriod Period, long Run) : IRequest<LedgerEntry>, IAppends;

internal sealed class ApproveDraftHandler(ILedger ledger, Actor actor) : IRequestHandler<ApproveDraft, LedgerEntry>
{
    public Task<LedgerEntry> Handle(ApproveDraft request, CancellationToken cancellationToken)
    {
        var (period, run, head) = (request.Period, request.Run, ledger.Head());
        if (
            ledger.Runs(period) is not [.., var latest]
            || latest.Id != run
            || ledger.Publications().Any(version => version.Run == run)
        )
        {
            throw new RefusedException($"Run {run} is not the draft of {period} that is waiting to be published.");
        }

        if (SecondApproval.Approvers(ledger, run).Contains(actor.Name))
        {
            throw new RefusedException($"You have approved run {run} already.");
        }

        var approval = new NewEntry(EntryKind.Approval, SecondApproval.Subject(run), $"Approved the draft of {period}, run {run}")
        {
            Details = new Dictionary<string, string> { ["run_hash"] = ledger.EntryOf(latest).Hash },
        };
        return Task.FromResult(ledger.Append(head, actor, [approval])[0]);
    }
}
