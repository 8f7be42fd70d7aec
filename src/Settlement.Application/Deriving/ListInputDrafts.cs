using MediatR;

namespace Settlement.Application.Deriving;

/// <summary>The drafts of worked-out input that are waiting or in force, by dataset and then by day.</summary>
internal sealed record ListInputDrafts : IRequest<IReadOnlyList<InputListing>>;

internal enum InputState
{
    Draft,
    Adopted,

    /// <summary>It is in force, and the meters no longer give it.</summary>
    Stale,
}

/// <param name="Adoption">Null for a draft that is waiting.</param>
internal sealed record InputListing(InputDraft Draft, Adoption? Adoption, InputState State)
{
    public static Table TableOf(IEnumerable<InputListing> listings) =>
        Table.Of(
            "drafts",
            listings,
            ("dataset", each => each.Draft.Derivation.Target.Name),
            ("from", each => each.Draft.Days.First),
            ("to", each => each.Draft.Days.Last),
            ("state", each => each.State),
            ("draft", each => each.Draft.Entry.Sequence),
            ("adopted_in", each => each.Adoption?.Entry.Sequence),
            ("by", each => (each.Adoption?.Entry ?? each.Draft.Entry).Actor)
        );
}

internal sealed class ListInputDraftsHandler(ILedger ledger) : IRequestHandler<ListInputDrafts, IReadOnlyList<InputListing>>
{
    public Task<IReadOnlyList<InputListing>> Handle(ListInputDrafts request, CancellationToken cancellationToken)
    {
        var head = ledger.Head();
        var adopted = Adoption.All(ledger).Select(adoption => adoption.Draft.Entry.Sequence).ToHashSet();
        var stale = adopted.Count == 0 ? [] : StaleAdoptions.At(ledger, head);
        var inForce = Adoption
            .InForce(ledger, head, DayRange.Always)
            .Select(adoption => new InputListing(
                adoption.Draft,
                adoption,
                stale.ContainsKey(adoption.Entry.Sequence) ? InputState.Stale : InputState.Adopted
            ));
        var waiting = InputDraft
            .All(ledger)
            .GroupBy(draft => (draft.Derivation, draft.Days), (_, drafts) => drafts.Last())
            .Where(draft => !adopted.Contains(draft.Entry.Sequence))
            .Select(draft => new InputListing(draft, null, InputState.Draft));
        return Task.FromResult<IReadOnlyList<InputListing>>([
            .. inForce
                .Concat(waiting)
                .OrderBy(each => each.Draft.Derivation.Target.Name, StringComparer.Ordinal)
                .ThenBy(each => each.Draft.Days.First),
        ]);
    }
}
