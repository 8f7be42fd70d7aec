using MediatR;

namespace Settlement.Application.Questioning;

/// <summary>The disputes that the actor may see, newest first.</summary>
internal sealed record ListDisputes : IRequest<IReadOnlyList<Dispute>>;

internal sealed record ReadDispute(long Id) : IRequest<Dispute>;

internal sealed class ListDisputesHandler(ILedger ledger, Actor actor) : IRequestHandler<ListDisputes, IReadOnlyList<Dispute>>
{
    public Task<IReadOnlyList<Dispute>> Handle(ListDisputes request, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<Dispute>>(DisputeEntries.Read(ledger, actor));
}

internal sealed class ReadDisputeHandler(ILedger ledger, Actor actor) : IRequestHandler<ReadDispute, Dispute>
{
    public Task<Dispute> Handle(ReadDispute request, CancellationToken cancellationToken) =>
        Task.FromResult(DisputeEntries.Find(ledger, actor, request.Id));
}
