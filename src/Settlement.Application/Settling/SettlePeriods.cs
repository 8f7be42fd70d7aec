using FluentValidation;
using MediatR;

namespace Settlement.Application.Settling;

/// <summary>
/// Settles periods as a pure function of a market's facts and a rulebook. Every figure that the product shows comes through here.
/// It refuses with every problem of every period, or settles them all.
/// </summary>
internal sealed record SettlePeriods(MarketInput Input, Rulebook Rulebook, TradingPeriod First, TradingPeriod Last)
    : IRequest<SettledPeriods>
{
    /// <summary>
    /// What published periods charged against the caps. Later periods carry that, not what those would come to now.
    /// </summary>
    public IReadOnlyDictionary<TradingPeriod, IReadOnlyList<CapCharge>> Published { get; init; } =
        new Dictionary<TradingPeriod, IReadOnlyList<CapCharge>>();

    /// <summary>
    /// It is given each period as that is settled, and returns as much as the caller needs kept. A later period may still refuse
    /// them all.
    /// </summary>
    public Func<IPeriodResult, IPeriodResult> Keep { get; init; } = result => result;

    /// <summary>The same settlement, as if some more periods had been published with these charges.</summary>
    public SettlePeriods After(IReadOnlyDictionary<TradingPeriod, IReadOnlyList<CapCharge>> charged) =>
        this with
        {
            Published = charged.Concat(Published).DistinctBy(pair => pair.Key).ToDictionary(),
        };
}

/// <param name="Last">
/// The workings of the last period. Those of the others are let go, so that memory does not grow with the periods.
/// </param>
/// <param name="LeftOut">Earlier periods whose charges counted as zero for want of metering.</param>
internal sealed record SettledPeriods(
    IReadOnlyList<IPeriodResult> Results,
    IWorkings Last,
    Problems Problems,
    IReadOnlyList<TradingPeriod> LeftOut
);

internal sealed class SettlePeriodsValidator : AbstractValidator<SettlePeriods>
{
    public SettlePeriodsValidator() => RuleFor(request => request.Last).NotBefore(request => request.First);
}

internal sealed class SettlePeriodsHandler(ISender sender, IProgress<Work> progress)
    : IRequestHandler<SettlePeriods, SettledPeriods>
{
    public async Task<SettledPeriods> Handle(SettlePeriods request, CancellationToken cancellationToken)
    {
        var (input, rulebook, first, last) = request;
        var problems = new Problems { IsOfOneParticipant = input.Facts.Own is not null };
        problems.AddRange(input.Problems);

        var (settler, caps) = (input.Settler(rulebook, problems, sender), input.Market.Caps);
        var start = caps.CarriedFrom(input.Facts, first);
        var totals = caps.Opening(input.Facts, start);
        var results = new List<IPeriodResult>();
        var leftOut = new List<TradingPeriod>();
        IWorkings? workings = null;
        foreach (var period in start.Through(last))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (last > first)
            {
                progress.Report(new Work("Settling", period - start, last - start + 1));
            }

            if (period > first && caps.CarriedFrom(input.Facts, period) == period)
            {
                totals = caps.Opening(input.Facts, period);
            }
            else if (period > start && caps.YearOf(period) != caps.YearOf(period - 1))
            {
                totals = totals.IntoNextYear();
            }

            workings = null;
            var charged = request.Published.GetValueOrDefault(period);
            if (period < first)
            {
                charged ??= await settler.ChargeCaps(period, totals, cancellationToken);
            }
            else if ((workings = await settler.Settle(period, totals, cancellationToken)) is not null)
            {
                charged ??= workings.Result.Caps;
                results.Add(request.Keep(workings.Result));
                problems.AddRange(workings.Warnings());
            }

            if (charged is null)
            {
                leftOut.Add(period);
            }
            else
            {
                totals = totals.Plus(charged);
            }
        }

        problems.RefuseOnError();
        problems.AddRange(settler.Warnings(results));
        problems.AddRange(InputHistory.Of(input, first.Days.Span(last.Days)));
        return new SettledPeriods(
            results,
            workings ?? throw new InvalidOperationException("No period was settled, and no reason was given."),
            problems,
            leftOut
        );
    }
}
