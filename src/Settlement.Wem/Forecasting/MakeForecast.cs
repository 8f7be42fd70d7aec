using FluentValidation;
using MediatR;

namespace Settlement.Wem.Forecasting;

/// <summary>
/// Spare capacity, the dynamic factor and each facility's rate, from a load forecast and the outages that are known.
/// </summary>
/// <param name="Publish">Whether to store the public part in the ledger.</param>
internal sealed record MakeForecast(string Path, PeriodSource Source, bool Publish = false) : IRequest<MadeForecast>, IAppends
{
    /// <summary>If this names a facility, only its rates are given.</summary>
    public string? Facility { get; init; }
}

/// <param name="Rate">Dollars for each MW missing in the interval.</param>
internal sealed record ForecastRate(string Facility, TradingInterval Interval, decimal Factor, decimal Rate);

/// <param name="Rates">
/// They are in order of month and then facility, and are worked out on demand. They are not public, because a floor shows a
/// facility's outages.
/// </param>
internal sealed record MadeForecast(Forecast Forecast, IEnumerable<ForecastRate> Rates, Problems Warnings);

internal sealed class MakeForecastValidator : AbstractValidator<MakeForecast>
{
    public MakeForecastValidator() =>
        RuleFor(request => request)
            .Must(request => !request.Publish || request.Source.Data is null)
            .WithMessage("--publish stores the forecast in a ledger, so it cannot go with --data.");
}

internal sealed class MakeForecastHandler(ForecastInput input, Lazy<ILedger> ledger, Actor actor)
    : IRequestHandler<MakeForecast, MadeForecast>
{
    public async Task<MadeForecast> Handle(MakeForecast request, CancellationToken cancellationToken)
    {
        var (loads, file) = input.Read(request.Path, request.Source.ReadOptions);
        var head = request.Publish ? ledger.Value.Head() : 0;
        var span = new IntervalRange(loads[0].Interval, loads[^1].Interval + 1);
        var known = await input.Open(request.Source, span);
        var market = ForecastMarket.Of(((WemInput)known.Input).Data, known.Rulebook, span, loads, overMetering: true);
        var months = loads
            .GroupBy(load => load.Interval.Day.Month)
            .Select(alike => (Rates: market.RatesIn(alike.Key), Loads: alike.ToList()))
            .ToList();
        if (months.Find(month => month.Rates.Month.Facilities.Count == 0).Rates is { } empty)
        {
            throw new RefusedException(
                $"No facility holds credits in {empty.Month.Month}, so it has no spare capacity to forecast."
            );
        }

        var forecast = new Forecast([
            .. from month in months
            from load in month.Loads
            let t = load.Interval - month.Rates.Month.Intervals.Start
            select new ForecastInterval(load, month.Rates.Spare[t], month.Rates.DynamicFactor(t)),
        ]);
        var rates = months.SelectMany(month => RatesOf(month.Rates, month.Loads, request.Facility));
        if (request.Facility is { } typed && !rates.Any())
        {
            var codes = ((WemInput)known.Input).Data.Facilities.Select(facility => facility.Code).ToList();
            throw new RefusedException(
                codes.Contains(typed, StringComparer.OrdinalIgnoreCase)
                    ? $"{typed} has no refund rate from {span}: "
                        + "it holds no credits then, or is an operating non-scheduled generator."
                    : $"{typed} is not in facilities.{Spelling.Suggest(typed, codes)}"
            );
        }

        file.Problems.AddRange(known.Input.Problems);
        var entry = request.Publish ? ledger.Value.Append(head, actor, [forecast.ToEntry(file.Originals())])[0] : null;
        return new MadeForecast(forecast with { Entry = entry }, rates, file.Problems);
    }

    /// <summary>An operating non-scheduled generator refunds nothing (4.26.1(e)(i)), so it has no rate.</summary>
    private static IEnumerable<ForecastRate> RatesOf(RefundRates rates, List<LoadForecast> loads, string? only) =>
        from own in rates
            .Month.Facilities.Where(facility => facility.Code.Equals(only ?? facility.Code, StringComparison.OrdinalIgnoreCase))
            .Select(rates.Of)
        from load in loads
        let t = load.Interval - rates.Month.Intervals.Start
        where
            own.Facility.DayOf(t)
                is { TakesPart: true, Registration: not { Type: FacilityType.NonScheduled, Status: FacilityStatus.Operating } }
        select new ForecastRate(own.Facility.Code, load.Interval, own.Factor(t), own.Rate(t));
}
