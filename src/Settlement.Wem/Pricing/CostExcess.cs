using MediatR;

namespace Settlement.Wem.Pricing;

/// <summary>
/// The cost of excess capacity under a year's price formula. A figure that is not given comes from the year's row of
/// <c>cycles</c>.
/// </summary>
/// <param name="Retired">Credits that set the price and were then given up.</param>
internal sealed record CostExcess(
    CapacityYear Year,
    decimal? Brcp,
    Megawatts? Requirement,
    Megawatts? Credits,
    Megawatts Contracted,
    Megawatts Retired,
    PeriodSource Source
) : IRequest<ExcessCost>;

internal sealed class CostExcessHandler(ISender sender, CycleBooks books) : IRequestHandler<CostExcess, ExcessCost>
{
    public async Task<ExcessCost> Handle(CostExcess request, CancellationToken cancellationToken)
    {
        var cycle = request is { Brcp: { } brcp, Requirement: { } requirement, Credits: { } credits }
            ? new Cycle(request.Year, brcp, requirement, credits, null)
            : await Completed(request);
        var price = await sender.Send(new DeterminePrice(cycle, books.RulebookOf(request.Source)), cancellationToken);
        if (request.Contracted + request.Retired > cycle.CreditsAssigned)
        {
            throw new RefusedException(
                $"The credits contracted and retired, {request.Contracted + request.Retired}, are more than the "
                    + $"{cycle.CreditsAssigned} assigned."
            );
        }

        return new ExcessCost(cycle, price.Rule, cycle.CreditsAssigned - request.Retired, request.Contracted);
    }

    private async Task<Cycle> Completed(CostExcess request)
    {
        var held = (await books.Open(request.Source)).Market.CycleOf(request.Year)
            ?? throw new RefusedException($"cycles has no row for {request.Year}, so give --brcp, --requirement and --credits.");
        return new Cycle(
            request.Year,
            request.Brcp ?? held.Brcp,
            request.Requirement ?? held.Requirement,
            request.Credits ?? held.CreditsAssigned,
            null
        );
    }
}
