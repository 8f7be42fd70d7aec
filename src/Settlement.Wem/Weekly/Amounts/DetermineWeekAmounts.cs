using FluentValidation;
using MediatR;

namespace Settlement.Wem.Weekly.Amounts;

/// <summary>Clauses 4.28 and 9.8: every participant's lines for each day, and the check that the week balances.</summary>
internal sealed record DetermineWeekAmounts(TradingPeriod Week, WeekRefunds Refunds, IReadOnlyList<DayRebates> Rebates)
    : IRequest<WeekAmounts>;

internal sealed record WeekAmounts(IReadOnlyList<DayAmounts> Days, WeekResult Result);

internal sealed class DetermineWeekAmountsValidator : AbstractValidator<DetermineWeekAmounts>
{
    public DetermineWeekAmountsValidator() =>
        RuleFor(request => request.Refunds)
            .Must(
                (request, refunds) => refunds.Days.Count == request.Week.Days.Count && request.Rebates.Count == refunds.Days.Count
            )
            .WithMessage(request => $"The week of {request.Week} needs the refunds and rebates of each of its days.");
}

internal sealed class DetermineWeekAmountsHandler : IRequestHandler<DetermineWeekAmounts, WeekAmounts>
{
    public Task<WeekAmounts> Handle(DetermineWeekAmounts request, CancellationToken cancellationToken)
    {
        var days = InParallel.Map(
            [.. request.Refunds.Days.Zip(request.Rebates)],
            day => new DayAmounts(day.First, day.Second),
            request.Refunds.Days[0].Facilities.Count
        );
        var result = WeekResult.Of(request.Week, days, request.Refunds.Caps);
        var isWholeMarket = request.Refunds.Days[0].Market.Data.Common.Own is null;
        return
            !isWholeMarket
            || result.Totals.Balances(result.Statements.Count, result.Facilities.DistinctBy(row => row.Facility).Count())
            ? Task.FromResult(new WeekAmounts(days, result))
            : throw new InvalidOperationException(
                $"The week of {request.Week} does not balance: {result.Totals.Rounding} is left over, "
                    + "more than rounding can explain."
            );
    }
}
