using FluentValidation;
using MediatR;
using Settlement.Pjm.Input;

namespace Settlement.Pjm.Charges;

/// <summary>
/// Settles months of Capacity Performance as a pure function of facts and a rulebook. It refuses with every problem of every
/// month, or settles them all.
/// </summary>
internal sealed record SettlePerformance(PerformanceInput Input, Rulebook Rulebook, TradingMonth First, TradingMonth Last)
    : IRequest<SettledPerformance>
{
    /// <summary>Later months carry what a published month charged, not what it would come to now.</summary>
    public IReadOnlyDictionary<TradingMonth, PjmResult> Published { get; init; } = new Dictionary<TradingMonth, PjmResult>();
}

/// <param name="Last">The workings of the last month.</param>
internal sealed record SettledPerformance(IReadOnlyList<PjmResult> Results, PjmMonth Last, Problems Problems);

internal sealed class SettlePerformanceValidator : AbstractValidator<SettlePerformance>
{
    public SettlePerformanceValidator() => RuleFor(request => request.Last).NotBefore(request => request.First);
}

internal sealed class SettlePerformanceHandler : IRequestHandler<SettlePerformance, SettledPerformance>
{
    public Task<SettledPerformance> Handle(SettlePerformance request, CancellationToken cancellationToken)
    {
        var (input, rulebook, first, last) = request;
        var market = PjmFactsBuilder.Build(input.Facts);
        var (problems, results, charged) = (
            new Problems(),
            new List<PjmResult>(),
            new Dictionary<string, Money>(StringComparer.OrdinalIgnoreCase)
        );
        problems.AddRange(input.Warnings);
        PjmMonth? workings = null;
        foreach (var month in market.CarriedFrom(first).Through(last))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (market.CarriedFrom(month) == month)
            {
                charged = market
                    .Openings.Where(opening => opening.Month == month)
                    .ToDictionary(opening => opening.Resource, opening => opening.Charges, charged.Comparer);
            }

            var carried = request.Published.GetValueOrDefault(month);
            if (month >= first || (carried is null && market.PaisIn(PjmTime.Grid.IntervalsOf(month)).Count > 0))
            {
                var rules = PjmRules.At(rulebook, DeliveryYear.Of(month));
                problems.AddRange(PjmChecks.OfMonth(market, rules, month));
                workings = problems.ErrorCount == 0 ? new PjmMonth(market, rules, month, charged) : null;
                results.AddRange(month >= first && workings is not null ? [workings.Result] : []);
                carried ??= workings?.Result;
            }

            foreach (var resource in carried?.Resources ?? [])
            {
                charged[resource.Resource] = charged.GetValueOrDefault(resource.Resource) + resource.Charge;
            }
        }

        problems.RefuseOnError();
        if (results.TrueForAll(result => result.Intervals.Count == 0))
        {
            problems.Warn(
                $"emergencies has none in {first}{(last > first ? $" to {last}" : "")}, so nothing is charged or credited."
            );
        }

        return Task.FromResult(
            new SettledPerformance(
                results,
                workings ?? throw new InvalidOperationException("No month was settled, and no reason was given."),
                problems
            )
        );
    }
}
