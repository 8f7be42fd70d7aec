using MediatR;

namespace Settlement.Application.Reviewing;

/// <summary>The ledger's own setting, which holds for every portal and for the command line.</summary>
/// <param name="IsStrict">Whether a draft with an open serious finding can never be published.</param>
internal sealed record FindingsPolicy(bool IsStrict)
{
    public const string Strict = "strict";

    public static FindingsPolicy Of(ILedger ledger) => new(ledger.Entries(EntryKind.FindingsPolicy) is [.., { Subject: Strict }]);
}

internal sealed record ReadFindingsPolicy : IRequest<FindingsPolicy>;

internal sealed record SetFindingsPolicy(bool IsStrict) : IRequest<FindingsPolicy>, IAppends;

internal sealed class ReadFindingsPolicyHandler(ILedger ledger) : IRequestHandler<ReadFindingsPolicy, FindingsPolicy>
{
    public Task<FindingsPolicy> Handle(ReadFindingsPolicy request, CancellationToken cancellationToken) =>
        Task.FromResult(FindingsPolicy.Of(ledger));
}

internal sealed class SetFindingsPolicyHandler(ILedger ledger, Actor actor) : IRequestHandler<SetFindingsPolicy, FindingsPolicy>
{
    public Task<FindingsPolicy> Handle(SetFindingsPolicy request, CancellationToken cancellationToken)
    {
        var head = ledger.Head();
        if (FindingsPolicy.Of(ledger).IsStrict != request.IsStrict)
        {
            var (subject, summary) = request.IsStrict
                ? (FindingsPolicy.Strict, "No draft can be published while a serious finding is open")
                : ("lenient", "A draft can be published while a serious finding is open");
            ledger.Append(head, actor, [new NewEntry(EntryKind.FindingsPolicy, subject, summary)]);
        }

        return Task.FromResult(new FindingsPolicy(request.IsStrict));
    }
}
