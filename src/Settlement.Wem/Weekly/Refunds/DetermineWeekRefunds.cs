using FluentValidation;
using MediatR;

namespace Settlement.Wem.Weekly.Refunds;

/// <summary>
/// Clauses 4.26.1 to 4.26.3A and 4.28A.1: the refunds of some days of a week. It needs no IRCR, and no facility but those whose
/// refunds are wanted.
/// </summary>
/// <param name="Spare">The market's spare capacity in each Trading Interval of each day.</param>
/// <param name="Years">The caps and prices of each Capacity Year that the days touch.</param>
internal sealed record DetermineWeekRefunds(
    TradingPeriod Week,
    IReadOnlyList<MarketDay> Days,
    decimal[][] Spare,
    IReadOnlyDictionary<CapacityYear, YearCaps> Years,
    CapTotals Opening
) : IRequest<WeekRefunds>;

/// <param name="Caps">What later weeks carry.</param>
internal sealed record WeekRefunds(IReadOnlyList<DayRefunds> Days, IReadOnlyList<CapCharge> Caps);

internal sealed class DetermineWeekRefundsValidator : AbstractValidator<DetermineWeekRefunds>
{
    public DetermineWeekRefundsValidator() =>
        RuleFor(request => request.Spare)
            .Must(
                (request, spare) =>
                    spare.Length == request.Days.Count && Array.TrueForAll(spare, day => day.Length == WemTime.IntervalsPerDay)
            )
            .WithMessage(request => $"The week of {request.Week} needs the spare capacity of every Trading Interval.");
}

internal sealed class DetermineWeekRefundsHandler : IRequestHandler<DetermineWeekRefunds, WeekRefunds>
{
    public Task<WeekRefunds> Handle(DetermineWeekRefunds request, CancellationToken cancellationToken)
    {
        var (days, charges) = (new List<DayRefunds>(), new List<CapCharge>());
        foreach (var year in request.Days.Zip(request.Spare).GroupBy(day => day.First.Day.Month.CapacityYear))
        {
            var caps = request.Years[year.Key];
            var left = new CapsLeft(caps, request.Opening, isNextYear: year.Key != request.Week.Month.CapacityYear);
            foreach (var (day, spare) in year)
            {
                days.Add(new DayRefunds(day, caps.Prices, spare, left));
            }

            charges.AddRange(left.Charges);
        }

        return Task.FromResult(new WeekRefunds(days, charges));
    }
}
