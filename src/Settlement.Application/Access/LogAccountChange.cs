using MediatR;

namespace Settlement.Application.Access;

/// <summary>
/// Whoever can let a user in can act as that user, so the auditor must see it. It is sent before the change, so that none goes
/// unrecorded.
/// </summary>
internal sealed record LogAccountChange(string Name, string Summary) : IRequest<LedgerEntry>, IAppends;

internal sealed class LogAccountChangeHandler(ILedger ledger, Actor actor) : IRequestHandler<LogAccountChange, LedgerEntry>
{
    public Task<LedgerEntry> Handle(LogAccountChange request, CancellationToken cancellationToken) =>
        Task.FromResult(
            ledger.Append(
                ledger.Exists ? ledger.Head() : 0,
                actor,
                [new NewEntry(EntryKind.Account, request.Name, request.Summary)]
            )[0]
        );
}
