using FluentValidation;
using MediatR;

namespace Settlement.Wem.Pricing;

/// <summary>
/// The price that a year's formula gives at each whole per cent of surplus. The cycle's own credits and auction are ignored.
/// </summary>
internal sealed record TabulatePriceCurve(Cycle Cycle, Rulebook Rulebook) : IRequest<IReadOnlyList<CurvePoint>>;

internal sealed record CurvePoint(int SurplusPercent, CapacityPrice Price);

internal sealed class TabulatePriceCurveValidator : AbstractValidator<TabulatePriceCurve>
{
    public TabulatePriceCurveValidator() =>
        RuleFor(request => request.Cycle)
            .Must(cycle => cycle.AuctionPrice is null)
            .WithMessage("An auction sets one price, so it has no curve.");
}

internal sealed class TabulatePriceCurveHandler(ISender sender) : IRequestHandler<TabulatePriceCurve, IReadOnlyList<CurvePoint>>
{
    private const int LowestSurplus = -4;
    private const int HighestSurplus = 20;

    public async Task<IReadOnlyList<CurvePoint>> Handle(TabulatePriceCurve request, CancellationToken cancellationToken)
    {
        var points = new List<CurvePoint>();
        for (var surplus = LowestSurplus; surplus <= HighestSurplus; surplus++)
        {
            var cycle = request.Cycle with
            {
                CreditsAssigned = Megawatts.Of(request.Cycle.Requirement.Value * (100 + surplus) / 100),
            };
            points.Add(
                new CurvePoint(surplus, await sender.Send(new DeterminePrice(cycle, request.Rulebook), cancellationToken))
            );
        }

        return points;
    }
}
