using MediatR;

namespace Settlement.Wem.Weekly.Pricing;

/// <summary>Clauses 4.29.1 to 4.29.1D: the Reserve Capacity Price and the transitional price of a Capacity Year.</summary>
internal sealed record DetermineYearPrices(Cycle Cycle, Rulebook Rulebook) : IRequest<YearPrices>;

internal sealed class DetermineYearPricesHandler(ISender sender) : IRequestHandler<DetermineYearPrices, YearPrices>
{
    public async Task<YearPrices> Handle(DetermineYearPrices request, CancellationToken cancellationToken) =>
        new(
            await sender.Send(new DeterminePrice(request.Cycle, request.Rulebook), cancellationToken),
            TransitionalRule.Section.At(request.Rulebook, request.Cycle.Year.FirstMonth)
        );
}
