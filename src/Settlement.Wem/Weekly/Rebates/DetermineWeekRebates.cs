using MediatR;

namespace Settlement.Wem.Weekly.Rebates;

/// <summary>Clause 4.26.6: hands each day's refunds to the capacity that was there.</summary>
internal sealed record DetermineWeekRebates(WeekRefunds Refunds) : IRequest<IReadOnlyList<DayRebates>>;

internal sealed class DetermineWeekRebatesHandler : IRequestHandler<DetermineWeekRebates, IReadOnlyList<DayRebates>>
{
    public Task<IReadOnlyList<DayRebates>> Handle(DetermineWeekRebates request, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<DayRebates>>(
            InParallel.Map(request.Refunds.Days, day => new DayRebates(day), request.Refunds.Days[0].Facilities.Count)
        );
}
