using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>
/// Clauses 4.16.6 and 4.16.7: a report or submission that was attached to a step. No other file in the ledger is public.
/// </summary>
internal sealed record FetchBenchmarkFile(string Sha256) : IRequest<(StoredFile File, Action<Stream> CopyTo)>;

internal sealed class FetchBenchmarkFileHandler(ILedger ledger)
    : IRequestHandler<FetchBenchmarkFile, (StoredFile File, Action<Stream> CopyTo)>
{
    public Task<(StoredFile File, Action<Stream> CopyTo)> Handle(FetchBenchmarkFile request, CancellationToken cancellationToken)
    {
        var file = ledger.Files().LastOrDefault(file => file.EntryKind == CycleEntries.Benchmark && file.Sha256 == request.Sha256)
            ?? throw new NotFoundException("No step of a benchmark price has that file.");
        return Task.FromResult<(StoredFile, Action<Stream>)>((file, stream => ledger.CopyFile(file.Sha256, stream)));
    }
}
