using MediatR;

namespace Settlement.Application.Ledger;

/// <summary>Brings the database to this release's schema, and gives the names of the migrations applied.</summary>
internal sealed record MigrateLedger : IRequest<IReadOnlyList<string>>;

internal sealed class MigrateLedgerHandler(ILedger ledger) : IRequestHandler<MigrateLedger, IReadOnlyList<string>>
{
    public Task<IReadOnlyList<string>> Handle(MigrateLedger request, CancellationToken cancellationToken) =>
        Task.FromResult(ledger.Migrate());
}
