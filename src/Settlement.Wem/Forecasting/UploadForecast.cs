using MediatR;

namespace Settlement.Wem.Forecasting;

/// <summary><see cref="MakeForecast"/> on the ledger, for someone who must not name paths on this machine.</summary>
internal sealed record UploadForecast(IReadOnlyList<Upload> Files, Rulebook Rulebook, bool Publish) : IRequest<MadeForecast>;

internal sealed class UploadForecastHandler(ISender sender) : IRequestHandler<UploadForecast, MadeForecast>
{
    public Task<MadeForecast> Handle(UploadForecast request, CancellationToken cancellationToken) =>
        Upload.InFolder(request.Files, folder =>
            sender.Send(
                new MakeForecast(folder, new PeriodSource(Rulebook: request.Rulebook), request.Publish),
                cancellationToken
            )
        );
}
