using MediatR;

namespace Settlement.Wem.Weekly.Obligations;

/// <summary>
/// Clauses 3.21.6 to 3.21.8, 4.12.5 and 4.26.1C to 4.26.1H: each facility's obligation, outages and real-time shortfalls.
/// </summary>
internal sealed record DetermineObligations(MarketRecord Record, DayRange Days) : IRequest<IReadOnlyList<MarketDay>>;

/// <param name="Facilities">Those that take part, in order of code.</param>
internal sealed record MarketDay(WeekData Data, WeekRules Rules, TradingDay Day, IReadOnlyList<FacilityOnDay> Facilities);

internal sealed class DetermineObligationsHandler : IRequestHandler<DetermineObligations, IReadOnlyList<MarketDay>>
{
    public Task<IReadOnlyList<MarketDay>> Handle(DetermineObligations request, CancellationToken cancellationToken)
    {
        var market = request.Record;
        var days = Enumerable.Range(0, request.Days.Count).Select(d => request.Days.First + d).ToList();
        var facilities = InParallel.Map(market.Facilities, record =>
            days.ConvertAll(day =>
                record.Facility.TakingPartOn(day) is { } row ? new FacilityOnDay(market, record, row, day) : null
            )
        );
        return Task.FromResult<IReadOnlyList<MarketDay>>([
            .. days.Select(
                (day, d) =>
                    new MarketDay(market.Data, market.Rules, day, [.. facilities.Select(own => own[d]).OfType<FacilityOnDay>()])
            ),
        ]);
    }
}
