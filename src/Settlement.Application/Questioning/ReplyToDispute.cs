using FluentValidation;
using MediatR;

namespace Settlement.Application.Questioning;

/// <summary>
/// Adds to a dispute. An outcome moves no money: an upheld dispute is put right by importing a correction and adjusting the
/// month.
/// </summary>
/// <param name="Outcome">The operator's decision; null leaves the dispute as it stands.</param>
internal sealed record ReplyToDispute(long Id, string Text, DisputeState? Outcome) : IRequest<Dispute>, IAppends;

internal sealed class ReplyToDisputeValidator : AbstractValidator<ReplyToDispute>
{
    public ReplyToDisputeValidator() => RuleFor(request => request.Text).IsMessage();
}

internal sealed class ReplyToDisputeHandler(ILedger ledger, Actor actor) : IRequestHandler<ReplyToDispute, Dispute>
{
    public Task<Dispute> Handle(ReplyToDispute request, CancellationToken cancellationToken)
    {
        var head = ledger.Head();
        var dispute = DisputeEntries.Find(ledger, actor, request.Id);
        ledger.Append(head, actor, [DisputeEntries.Replying(dispute.Id, request.Text, request.Outcome)]);
        return Task.FromResult(DisputeEntries.Find(ledger, actor, dispute.Id));
    }
}
