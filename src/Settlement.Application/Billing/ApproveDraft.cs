using MediatR;

namespace Settlement.Application.Billing;

/// <summary>Records that the actor stands behind one draft. A later draft needs approving afresh.</summary>
internal sealed record ApproveDraft(TradingMonth Month, long Run) : IRequest<LedgerEntry>, IAppends;

internal sealed class ApproveDraftHandler(ILedger ledger, Actor actor) : IRequestHandler<ApproveDraft, LedgerEntry>
{
    public Task<LedgerEntry> Handle(ApproveDraft request, CancellationToken cancellationToken)
    {
        var (month, run, head) = (request.Month, request.Run, ledger.Head());
        if (
            ledger.Runs(month) is not [.., var latest]
            || latest.Id != run
            || ledger.Publications().Any(version => version.Run == run)
        )
        {
            throw new RefusedException($"Run {run} is not the draft of {month} that is waiting to be published.");
        }

        if (SecondApproval.Approvers(ledger, run).Contains(actor.Name))
        {
            throw new RefusedException($"You have approved run {run} already.");
        }

        var approval = new NewEntry(EntryKind.Approval, SecondApproval.Subject(run), $"Approved the draft of {month}, run {run}")
        {
            Details = new Dictionary<string, string>
            {
                ["run_hash"] = ledger.Entries(EntryKind.Run, month.ToString()).Single(entry => entry.Sequence == run).Hash,
            },
        };
        return Task.FromResult(ledger.Append(head, actor, [approval])[0]);
    }
}
