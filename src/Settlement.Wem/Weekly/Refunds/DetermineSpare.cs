using MediatR;

namespace Settlement.Wem.Weekly.Refunds;

/// <summary>
/// Clause 4.26.1(e): <c>Spare(t)</c> in MW, for each Trading Interval of each day. It is all that a participant's refunds need to
/// know of the rest of the market.
/// </summary>
internal sealed record DetermineSpare(IReadOnlyList<MarketDay> Days) : IRequest<decimal[][]>;

internal sealed class DetermineSpareHandler : IRequestHandler<DetermineSpare, decimal[][]>
{
    public Task<decimal[][]> Handle(DetermineSpare request, CancellationToken cancellationToken) =>
        Task.FromResult(
            request
                .Days.Select(day =>
                    day.Data.Common.Own?.SpareIn(day.Day.Intervals).Select(spare => spare.Value).ToArray()
                    ?? DaySpare.InMarket(day)
                )
                .ToArray()
        );
}

internal static class DaySpare
{
    /// <summary>4.26.1(e), interpretation W6: the sum over the facilities that take part and have an obligation.</summary>
    public static decimal[] InMarket(MarketDay day)
    {
        var spare = new decimal[WemTime.IntervalsPerDay];
        foreach (var facility in day.Facilities.Where(facility => facility.Registration.IsObliged))
        {
            for (var t = 0; t < spare.Length; t++)
            {
                spare[t] += Of(facility, t);
            }
        }

        return spare;
    }

    /// <summary>
    /// A dispatchable facility's is <c>max(0, RCOQ − CAFO − MW)</c>, and a DSP's is <c>max(0, min(RCOQ, MW − Min))</c>.
    /// </summary>
    public static decimal Of(FacilityOnDay facility, int t) =>
        facility is { Programme: { } hours, Registration.Programme: { } terms }
            ? Megawatts.Min(hours.Obligation[t], facility.Metered(t) - terms.MinimumLoad).AtLeastZero.Value
            : Math.Max(0, facility.Intervals[t].Available - facility.Metered(t).Value);
}
