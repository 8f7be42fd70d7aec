using MediatR;

namespace Settlement.Application.Importing;

/// <summary>The market whose datasets some files hold, as their headers tell. A mixture is refused.</summary>
/// <param name="Likely">The answer if the files could as well be its.</param>
internal sealed record RecogniseMarket(string Path, ReadOptions Options, IMarket? Likely = null) : IRequest<IMarket>;

internal sealed class RecogniseMarketHandler(IInputFiles files, KnownMarkets markets) : IRequestHandler<RecogniseMarket, IMarket>
{
    public Task<IMarket> Handle(RecogniseMarket request, CancellationToken cancellationToken) =>
        Task.FromResult(
            markets.Of(files.Read([request.Path], markets.Datasets, request.Options with { HeadersOnly = true }), request.Likely)
        );
}
