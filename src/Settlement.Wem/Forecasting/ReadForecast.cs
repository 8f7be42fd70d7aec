using MediatR;

namespace Settlement.Wem.Forecasting;

/// <summary>The latest published forecast, or null.</summary>
internal sealed record ReadForecast : IRequest<Forecast?>;

internal sealed class ReadForecastHandler(ILedger ledger) : IRequestHandler<ReadForecast, Forecast?>
{
    public Task<Forecast?> Handle(ReadForecast request, CancellationToken cancellationToken) =>
        Task.FromResult(Forecast.Latest(ledger));
}
