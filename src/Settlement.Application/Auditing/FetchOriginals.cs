using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>The files that came with an entry, each with a way to write its original bytes.</summary>
internal sealed record FetchOriginals(long Entry) : IRequest<IReadOnlyList<(StoredFile File, Action<Stream> CopyTo)>>;

internal sealed class FetchOriginalsHandler(ILedger ledger)
    : IRequestHandler<FetchOriginals, IReadOnlyList<(StoredFile File, Action<Stream> CopyTo)>>
{
    public Task<IReadOnlyList<(StoredFile File, Action<Stream> CopyTo)>> Handle(
        FetchOriginals request,
        CancellationToken cancellationToken
    ) =>
        ledger.Files().Where(file => file.Entry == request.Entry).ToList() is { Count: > 0 } files
            ? Task.FromResult<IReadOnlyList<(StoredFile, Action<Stream>)>>(
                files.ConvertAll(file => (file, (Action<Stream>)(stream => ledger.CopyFile(file.Sha256, stream))))
            )
            : throw new RefusedException($"Entry {request.Entry} has no files. Those that do are the imports in the log.");
}
