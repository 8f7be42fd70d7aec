using MediatR;

namespace Settlement.Application.Deriving;

/// <summary>The draft that an entry holds, without its workings, which take a pass over every meter.</summary>
internal sealed record FindInputDraft(long Entry) : IRequest<InputDraft>;

internal sealed class FindInputDraftHandler(ILedger ledger) : IRequestHandler<FindInputDraft, InputDraft>
{
    public Task<InputDraft> Handle(FindInputDraft request, CancellationToken cancellationToken) =>
        Task.FromResult(InputDraft.In(ledger, request.Entry));
}
