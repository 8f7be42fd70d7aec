using MediatR;

namespace Settlement.Application.Billing;

internal sealed record ReadApprovalPolicy : IRequest<ApprovalPolicy>;

/// <summary>One operator can switch the second approval on, but it takes two to switch it off.</summary>
internal sealed record SetApprovalPolicy(bool IsRequired) : IRequest<ApprovalPolicy>, IAppends;

internal sealed class ReadApprovalPolicyHandler(ILedger ledger) : IRequestHandler<ReadApprovalPolicy, ApprovalPolicy>
{
    public Task<ApprovalPolicy> Handle(ReadApprovalPolicy request, CancellationToken cancellationToken) =>
        Task.FromResult(SecondApproval.Policy(ledger));
}

internal sealed class SetApprovalPolicyHandler(ILedger ledger, Actor actor) : IRequestHandler<SetApprovalPolicy, ApprovalPolicy>
{
    public Task<ApprovalPolicy> Handle(SetApprovalPolicy request, CancellationToken cancellationToken)
    {
        var head = ledger.Head();
        var policy = SecondApproval.Policy(ledger);
        if (policy != new ApprovalPolicy(request.IsRequired))
        {
            var (subject, summary) = policy.AskedToEndBy switch
            {
                _ when request.IsRequired => (SecondApproval.On, "Each publication needs a second operator"),
                null => (SecondApproval.OffAsked, "Asked that publications no longer need a second operator"),
                var asker when asker != actor.Name => (
                    SecondApproval.Off,
                    $"Agreed with {asker} that publications no longer need a second operator"
                ),
                _ => throw new RefusedException("You have asked for this already. Another operator must agree."),
            };
            ledger.Append(head, actor, [new NewEntry(EntryKind.ApprovalPolicy, subject, summary)]);
        }

        return Task.FromResult(SecondApproval.Policy(ledger));
    }
}
