using FluentValidation;
using MediatR;

namespace Settlement.Wem.Refunds;

/// <summary>Clauses 4.26.1 to 4.26.3A and 4.28A.1: a month's refunds, after the annual caps.</summary>
internal sealed record DetermineRefunds(
    MarketMonth Month,
    MonthRules Rules,
    CapacityPrice Price,
    AnnualCaps Caps,
    CapTotals Opening
) : IRequest<MonthRefunds>;

internal sealed class DetermineRefundsValidator : AbstractValidator<DetermineRefunds>
{
    public DetermineRefundsValidator()
    {
        RuleFor(request => request.Month)
            .Must(month => month.IsMetered)
            .WithMessage(request => $"{request.Month.Month} lacks metering.");
        RuleFor(request => request.Price)
            .Must((request, price) => price.Cycle.Year == request.Month.Month.CapacityYear)
            .WithMessage(request => $"The price of {request.Price.Cycle.Year} does not apply to {request.Month.Month}.");
    }
}

internal sealed class DetermineRefundsHandler : IRequestHandler<DetermineRefunds, MonthRefunds>
{
    public Task<MonthRefunds> Handle(DetermineRefunds request, CancellationToken cancellationToken) =>
        Task.FromResult(new MonthRefunds(request.Month, request.Rules, request.Price, request.Caps, request.Opening));
}
