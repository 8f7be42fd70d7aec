using MediatR;

namespace Settlement.Application.Deriving;

/// <summary>A draft of worked-out input, to be reviewed.</summary>
internal sealed record ReadInputDraft(long Entry) : IRequest<DraftInFull>;

/// <param name="Adoption">Null if it has not been adopted.</param>
/// <param name="Held">The rows that settlement has now for the same dataset.</param>
internal sealed record DraftInFull(InputDraft Draft, Adoption? Adoption, IDerived Derived, Facts Held);

internal sealed class ReadInputDraftHandler(ILedger ledger, DraftWorkings workings) : IRequestHandler<ReadInputDraft, DraftInFull>
{
    public async Task<DraftInFull> Handle(ReadInputDraft request, CancellationToken cancellationToken)
    {
        var draft = InputDraft.In(ledger, request.Entry);
        return new DraftInFull(
            draft,
            Adoption.All(ledger).Find(adoption => adoption.Draft.Entry.Sequence == request.Entry),
            await workings.Of(draft),
            ledger.RowsAt(ledger.Head(), MonthRange.Of(draft.Days), only: [draft.Derivation.Target])
        );
    }
}
