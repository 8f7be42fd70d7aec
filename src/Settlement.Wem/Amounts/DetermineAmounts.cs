using FluentValidation;
using MediatR;

namespace Settlement.Wem.Amounts;

/// <summary>Clauses 4.28 and 9.7.1: every participant's statement, and the check that the month balances.</summary>
internal sealed record DetermineAmounts(
    MarketMonth Month,
    MonthRules Rules,
    CapacityPrice Price,
    MonthRefunds Refunds,
    MonthRebates Rebates
) : IRequest<MonthAmounts>;

internal sealed class DetermineAmountsValidator : AbstractValidator<DetermineAmounts>
{
    public DetermineAmountsValidator() =>
        RuleFor(request => request.Month)
            .Must(month => month.Market.Own is not null || month.Ircrs.Any(row => row.Requirement.IsPositive))
            .WithMessage(request => $"{request.Month.Month} has no IRCR over which to share its costs.");
}

internal sealed class DetermineAmountsHandler : IRequestHandler<DetermineAmounts, MonthAmounts>
{
    public Task<MonthAmounts> Handle(DetermineAmounts request, CancellationToken cancellationToken) =>
        Task.FromResult(new MonthAmounts(request.Month, request.Rules, request.Price, request.Refunds, request.Rebates));
}
