using MediatR;

namespace Settlement.Wem.Forecasting;

/// <summary>The codes of the scheduled generators that a participant has ever owned, in order.</summary>
/// <param name="Participant">If this is null, the whole market's generators are listed.</param>
internal sealed record ListGenerators(string? Participant) : IRequest<IReadOnlyList<string>>;

internal sealed class ListGeneratorsHandler(ILedger ledger) : IRequestHandler<ListGenerators, IReadOnlyList<string>>
{
    public Task<IReadOnlyList<string>> Handle(ListGenerators request, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<string>>([
            .. ledger
                .RowsAt(ledger.Head(), MonthRange.None)[WemDatasets.Facilities]
                .Where(row =>
                    row["type"] is FacilityType.Scheduled
                    && (request.Participant?.Equals(row.Text("participant"), StringComparison.OrdinalIgnoreCase) ?? true)
                )
                .Select(row => row.Text("facility"))
                .Distinct(),
        ]);
}
