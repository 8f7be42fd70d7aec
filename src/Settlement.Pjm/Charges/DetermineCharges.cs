using MediatR;

namespace Settlement.Pjm.Charges;

/// <summary>A month's non-performance charges, up to each stop loss, and the bonus credits that they fund.</summary>
internal sealed record DetermineCharges(PjmFacts Market, PjmRules Rules, TradingMonth Month, CapTotals Opening)
    : IRequest<PjmMonth>;

internal sealed class DetermineChargesHandler : IRequestHandler<DetermineCharges, PjmMonth>
{
    public Task<PjmMonth> Handle(DetermineCharges request, CancellationToken cancellationToken) =>
        Task.FromResult(new PjmMonth(request.Market, request.Rules, request.Month, request.Opening));
}
