using FluentValidation;
using MediatR;

namespace Settlement.Wem.Forecasting;

/// <summary>Works out what it would cost if a generator tripped at some time, for some hours. Nothing is stored.</summary>
/// <param name="Size">This is the sent-out capacity that is lost, or null if all of it is.</param>
internal sealed record AssessExposure(string Facility, TradingInterval Start, decimal Hours, Megawatts? Size, PeriodSource Source)
    : IRequest<Exposure>
{
    /// <summary>
    /// A load forecast at this path takes the place even of metering. Without one, the published forecast fills what is not
    /// metered.
    /// </summary>
    public string? ForecastPath { get; init; }

    /// <summary>
    /// Limits the question to one participant's facilities. Another's is refused in the same words as one that does not exist.
    /// </summary>
    public string? Participant { get; init; }
}

internal sealed class AssessExposureValidator : AbstractValidator<AssessExposure>
{
    private const int MostHours = 92 * 24;

    public AssessExposureValidator()
    {
        RuleFor(request => request.Facility).NotEmpty().WithMessage("Name a facility.");
        RuleFor(request => request.Hours)
            .Must(hours => hours is > 0 and <= MostHours && hours * WemTime.IntervalsPerHour % 1 == 0)
            .WithMessage($"An outage lasts a whole number of half hours, from 0.5 to {Cell.Display(MostHours)} hours.");
        RuleFor(request => request.Size)
            .Must(size => size is not { IsPositive: false })
            .WithMessage("The MW lost must be above zero.");
    }
}

internal sealed class AssessExposureHandler(ISender sender, ForecastInput input, Lazy<ILedger> ledger)
    : IRequestHandler<AssessExposure, Exposure>
{
    private static readonly Origin Supposed = new(new Source("the supposed outage"));

    public async Task<Exposure> Handle(AssessExposure request, CancellationToken cancellationToken)
    {
        var span = new IntervalRange(request.Start, request.Start + (int)(request.Hours * WemTime.IntervalsPerHour));
        var known = await input.Open(request.Source, span);
        var market = ((WemInput)known.Input).Data;
        var registration = Generator(market, request, span);
        var outage = new Outage(
            "",
            registration.Facility,
            OutageKind.Forced,
            span,
            request.Size ?? registration.SentOutCapacity,
            Supposed
        );
        if (outage.Quantity > registration.SentOutCapacity)
        {
            throw new RefusedException(
                $"{outage.Facility} cannot lose {outage.Quantity}: its sent-out capacity is {registration.SentOutCapacity}."
            );
        }

        var warnings = new Problems();
        warnings.AddRange(known.Input.Problems);
        var without = ForecastMarket.Of(
            market,
            known.Rulebook,
            span,
            Loads(request, warnings),
            overMetering: request.ForecastPath is not null
        );
        if (without.Assumed.Where(span.Contains).ToList() is [var first, ..] unknown)
        {
            throw new RefusedException(
                $"The outage has {Cell.Count(unknown.Count, "interval")} with neither metering nor a load forecast, the "
                    + $"first at {first}. The refund factor depends on the load, so a forecast must cover them."
            );
        }

        var with = without.With(outage);
        var intervals = known
            .First.Through(known.Last)
            .SelectMany(month => Exposed(outage, without.RatesIn(month.Month), with.RatesIn(month.Month)))
            .ToList();
        var before = await sender.Send(ToSettle(known, without.Market, registration.Participant), cancellationToken);
        var after = await sender.Send(ToSettle(known, with.Market, registration.Participant), cancellationToken);
        warnings.AddRange(Caveats(without, after, intervals, registration));
        return new Exposure(
            outage,
            registration.Participant,
            [.. before.Results.Cast<MonthResult>()],
            [.. after.Results.Cast<MonthResult>()],
            intervals,
            warnings
        );
    }

    private static Registration Generator(CapacityMarket market, AssessExposure request, IntervalRange span)
    {
        var rows = market
            .Facilities.SelectMany(facility => facility.Registrations)
            .Where(row =>
                row.Days.Contains(span.Start.Day)
                && row.Participant.Equals(request.Participant ?? row.Participant, StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        var found = rows.Find(row => row.Facility.Equals(request.Facility.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException(
                $"{request.Participant ?? "The market"} has no facility {request.Facility} on "
                    + $"{span.Start.Day}.{Spelling.Suggest(request.Facility, rows.Select(row => row.Facility))}"
            );
        if (found.Programme is not null)
        {
            throw new RefusedException(
                $"{found.Facility} is a DSP, which has no forced outages. "
                    + "It refunds when it fails an instruction (clause 4.26.3A)."
            );
        }

        var days = market.Facilities.Single(facility => facility.Code == found.Facility).DaysIn(span.Days);
        if (Array.Exists(days, day => day.Registration is { } row && row.Participant != found.Participant))
        {
            throw new RefusedException($"{found.Facility} changes hands during the outage. End it sooner.");
        }

        if (!Array.Exists(days, day => day.TakesPart))
        {
            throw new RefusedException($"{found.Facility} holds no credits from {span}, so it has nothing to refund.");
        }

        return found;
    }

    /// <summary>
    /// A month to come has no IRCR or trades yet. Neither bears on a refund or a rebate, so a token IRCR lets it be settled.
    /// </summary>
    private static SettlePeriods ToSettle(SettlePeriods known, CapacityMarket market, string owner) =>
        known with
        {
            Input = (WemInput)known.Input with
            {
                Data = market with
                {
                    Ircrs =
                    [
                        .. known
                            .First.Through(known.Last)
                            .Select(month => new Ircr(month.Month, owner, Megawatts.Of(1), Supposed)),
                    ],
                    Allocations = [],
                },
            },
            Published = known.Published.Where(month => month.Key < known.First).ToDictionary(),
        };

    private static IEnumerable<ExposedInterval> Exposed(Outage outage, RefundRates without, RefundRates with)
    {
        if (with.Month.Facilities.FirstOrDefault(facility => facility.Code == outage.Facility) is not { } tripped)
        {
            return [];
        }

        var (rates, start) = (with.Of(tripped), with.Month.Intervals.Start);
        var missing = Deficit.Charges(rates).ToDictionary(charge => charge.T, charge => charge.Missing);
        var missingWithout = Deficit
            .Charges(without.Of(without.Month.Facilities.Single(facility => facility.Code == outage.Facility)))
            .ToDictionary(charge => charge.T, charge => charge.Missing);
        var within = outage.Intervals.Within(with.Month.Intervals);
        return Enumerable
            .Range(within.Start - start, within.Count)
            .Select(t => new ExposedInterval(
                start + t,
                without.Spare[t],
                with.Spare[t],
                rates.Factor(t),
                rates.Rate(t),
                missing.GetValueOrDefault(t) - missingWithout.GetValueOrDefault(t)
            ));
    }

    private static IEnumerable<Problem> Caveats(
        ForecastMarket market,
        SettledPeriods settled,
        List<ExposedInterval> intervals,
        Registration generator
    )
    {
        if (market.Assumed.Count > 0)
        {
            yield return Problem.Warning(
                $"Outside the outage, the month's mean load stands in for {Cell.Count(market.Assumed.Count, "interval")} "
                    + "with neither metering nor a forecast. "
                    + "That bears only on the caps, on who has lately run, and on other known outages."
            );
        }

        if (settled.LeftOut.Count > 0)
        {
            yield return Problem.Warning(
                $"For want of metering, the refunds of {string.Join(", ", settled.LeftOut)} count as zero towards the "
                    + "annual caps."
            );
        }

        if (!intervals.Exists(row => row.Lost.IsPositive))
        {
            yield return Problem.Warning(
                $"The outage adds nothing to the deficit of {generator.Facility}: "
                    + (
                        generator is { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating }
                            ? "it falls on capacity that has no credits, or that is out already (clause 3.21.6)."
                            : "only an operating scheduled generator refunds for a forced outage (clause 4.26.1A)."
                    )
            );
        }
    }

    private IEnumerable<LoadForecast> Loads(AssessExposure request, Problems warnings)
    {
        if (request.ForecastPath is null)
        {
            return (request.Source.Data is null ? Forecast.Latest(ledger.Value) : null)?.Intervals.Select(row => row.Load) ?? [];
        }

        var (loads, file) = input.Read(request.ForecastPath, request.Source.ReadOptions);
        warnings.AddRange(file.Problems);
        return loads;
    }
}
