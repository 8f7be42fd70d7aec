using FluentValidation;
using MediatR;

namespace Settlement.Wem.Rebates;

/// <summary>Clauses 4.26.4 to 4.26.7: hands a month's refunds to the capacity that was there.</summary>
internal sealed record DetermineRebates(MarketMonth Month, MonthRules Rules, MonthRefunds Refunds) : IRequest<MonthRebates>;

internal sealed class DetermineRebatesValidator : AbstractValidator<DetermineRebates>
{
    public DetermineRebatesValidator() =>
        RuleFor(request => request.Refunds)
            .Must((request, refunds) => refunds.Gross.Rates.Month == request.Month)
            .WithMessage(request => $"The refunds to rebate are not those of {request.Month.Month}.");
}

internal sealed class DetermineRebatesHandler : IRequestHandler<DetermineRebates, MonthRebates>
{
    public Task<MonthRebates> Handle(DetermineRebates request, CancellationToken cancellationToken) =>
        Task.FromResult(new MonthRebates(request.Month, request.Rules, request.Refunds));
}
