using FluentValidation;
using MediatR;
using Settlement.Wem.Amounts;
using Settlement.Wem.Input;
using Settlement.Wem.Market;
using Settlement.Wem.Pricing;
using Settlement.Wem.Rebates;
using Settlement.Wem.Refunds;
using Settlement.Wem.Settling;

namespace Settlement.Application.Settling;

/// <summary>
/// Settles months as a pure function of a market and a rulebook. Every figure that the product shows comes through here.
/// It refuses with every problem of every month, or settles them all.
/// </summary>
internal sealed record SettlePeriods(LoadedMarket Input, Rulebook Rulebook, TradingMonth First, TradingMonth Last)
    : IRequest<SettledPeriods>
{
    /// <summary>
    /// What published months charged against the caps. Later months carry that, not what those months would come to now.
    /// </summary>
    public IReadOnlyDictionary<TradingMonth, IReadOnlyList<CapCharge>> Published { get; init; } =
        new Dictionary<TradingMonth, IReadOnlyList<CapCharge>>();

    /// <summary>
    /// Is given each month as it is settled, and returns as much of it as the caller needs kept. A later month may still refuse
    /// them all.
    /// </summary>
    public Func<MonthResult, MonthResult> Keep { get; init; } = result => result;
}

/// <param name="Last">
/// The workings of the last month. Those of the others are let go, so that memory does not grow with the months.
/// </param>
/// <param name="LeftOut">Earlier months whose refunds counted as zero for want of metering.</param>
internal sealed record SettledPeriods(
    IReadOnlyList<MonthResult> Results,
    Workings Last,
    Problems Problems,
    IReadOnlyList<TradingMonth> LeftOut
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
        var problems = new Problems();
        problems.AddRange(input.Problems);
        var start = CapTotals.CarriedFrom(input.Market, first);
        var results = new List<MonthResult>();
        var leftOut = new List<TradingMonth>();
        var totals = CapTotals.None;
        Workings? workings = null;
        Year? year = null;
        foreach (var current in start.Through(last))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (last > first)
            {
                progress.Report(new Work("Settling", current - start, last - start + 1));
            }

            if (current == start || current == current.CapacityYear.FirstMonth)
            {
                year = await OpenYear(request, current.CapacityYear, problems, cancellationToken);
            }

            totals = totals.Opening(input.Market, current);
            var closing = request.Published.TryGetValue(current, out var charged)
                ? totals.Plus(charged.Select(charge => (charge.Cap, charge.Taken)))
                : null;
            if (closing is not null && current < first)
            {
                totals = closing;
                continue;
            }

            var (month, rules) = (new MarketMonth(input.Market, current), MonthRules.At(rulebook, current));
            problems.AddRange(MonthChecks.ForRefunds(input, month));
            problems.AddRange(current >= first ? MonthChecks.ForStatements(input, month, rules) : []);
            if (year is null || problems.ErrorCount > 0)
            {
                continue;
            }

            if (!month.IsMetered)
            {
                problems.Add(MeteringChecks.EarlierMonthLeftOut(month));
                leftOut.Add(current);
                continue;
            }

            var refunds = await sender.Send(new DetermineRefunds(month, rules, year.Price, year.Caps, totals), cancellationToken);
            totals = closing ?? refunds.Closing;
            if (current >= first)
            {
                var rebates = await sender.Send(new DetermineRebates(month, rules, refunds), cancellationToken);
                var amounts = await sender.Send(
                    new DetermineAmounts(month, rules, year.Price, refunds, rebates),
                    cancellationToken
                );
                workings = new Workings(month, rules, year.Price, refunds, rebates, amounts);
                results.Add(request.Keep(workings.Result));
                problems.AddRange(workings.Warnings());
            }
        }

        problems.RefuseOnError();
        return new SettledPeriods(
            results,
            workings ?? throw new InvalidOperationException("No month was settled, and no reason was given."),
            problems,
            leftOut
        );
    }

    private async Task<Year?> OpenYear(
        SettlePeriods request,
        CapacityYear year,
        Problems problems,
        CancellationToken cancellationToken
    )
    {
        problems.AddRange(MonthChecks.ForYear(request.Input, year, request.Rulebook));
        if (problems.ErrorCount > 0 || request.Input.Market.CycleOf(year) is not { } cycle)
        {
            return null;
        }

        var price = await sender.Send(new DeterminePrice(cycle, request.Rulebook), cancellationToken);
        return new Year(price, new AnnualCaps(request.Input.Market, price));
    }

    private sealed record Year(CapacityPrice Price, AnnualCaps Caps);
}
