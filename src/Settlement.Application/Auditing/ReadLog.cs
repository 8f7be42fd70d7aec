using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>Who did what, and when: every entry in order, with the files that came with them.</summary>
internal sealed record ReadLog : IRequest<LedgerLog>;

internal sealed record LedgerLog(IReadOnlyList<LedgerEntry> Entries, IReadOnlyList<StoredFile> Files);

internal sealed class ReadLogHandler(ILedger ledger) : IRequestHandler<ReadLog, LedgerLog>
{
    public Task<LedgerLog> Handle(ReadLog request, CancellationToken cancellationToken) =>
        Task.FromResult(new LedgerLog(ledger.Entries(), ledger.Files()));
}
