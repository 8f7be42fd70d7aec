using MediatR;
using Settlement.Wem.Own;

namespace Settlement.Wem.Settling;

/// <summary>Applies the clauses to each month in order: the price, refunds, rebates and then the amounts.</summary>
internal sealed class MonthSettler(WemInput input, Rulebook rulebook, Problems problems, ISender sender) : IPeriodSettler
{
    /// <summary>
    /// A month is settled on a row of <c>cycles</c> that has a <c>price</c> or <c>transitional_price</c>, which only a week
    /// uses.
    /// </summary>
    private static readonly FindingKind PriceNotUsed = new(
        "price-not-used",
        Severity.Notice,
        "Leave it blank, unless the same file also serves weekly settlement."
    );

    private readonly OwnSettlement? own = OwnSettlement.Of(input.Data, problems);
    private CapacityYear? year;
    private (CapacityPrice Price, AnnualCaps Caps)? priced;

    public async Task<IWorkings?> Settle(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken)
    {
        var (month, rules) = await Open(period.Month, cancellationToken);
        problems.AddRange(MonthChecks.ForStatements(input, month, rules));
        problems.AddRange(new DailyDemand(input.Facts).Findings(period));
        if (own is not null && OwnSettlement.NeedsSpare(month, rules))
        {
            own.RequireSpare(period);
        }

        if (problems.ErrorCount > 0 || priced is not var (price, caps))
        {
            return null;
        }

        // The findings change no amount, so they are looked for on another core.
        var doubts = Task.Run(() => Plausibility.OfMonth(input, month, rules, rulebook).ToList(), cancellationToken);
        var refunds = await sender.Send(new DetermineRefunds(month, rules, price, caps, opening), cancellationToken);
        var rebates = await sender.Send(new DetermineRebates(month, rules, refunds), cancellationToken);

        var amounts = await sender.Send(new DetermineAmounts(month, rules, price, refunds, rebates), cancellationToken);
        problems.AddRange((await doubts).Concat(EligibilityCheck.Of(month, rules, refunds, rebates)));
        var workings = new Workings(month, rules, price, refunds, rebates, amounts)
        {
            Opening = opening,
            Derived = input.Derived,
        };
        return own is null ? workings : own.Of(workings);
    }

    public async Task<IReadOnlyList<CapCharge>?> ChargeCaps(
        TradingPeriod period,
        CapTotals opening,
        CancellationToken cancellationToken
    )
    {
        var (month, rules) = await Open(period.Month, cancellationToken);
        if (problems.ErrorCount > 0 || priced is not var (price, caps))
        {
            return null;
        }

        if (!month.IsMetered)
        {
            problems.Add(MeteringChecks.EarlierMonthLeftOut(month));
            return null;
        }

        if (own is not null && OwnSettlement.NeedsSpare(month, rules) && own.LeavesOut(period, period.Days))
        {
            return null;
        }

        var refunds = await sender.Send(new DetermineRefunds(month, rules, price, caps, opening), cancellationToken);
        own?.Carry(refunds);
        return refunds.Caps;
    }

    public IEnumerable<Problem> Warnings(IReadOnlyList<IPeriodResult> results) =>
        Proposal.Notice(rulebook, results[^1].Period.Month.CapacityYear).Concat(own?.Findings() ?? []);

    private static IEnumerable<Problem> UnusedPrices(Cycle cycle) =>
        (cycle.Price ?? cycle.TransitionalPrice) is null
            ? []
            :
            [
                PriceNotUsed.At(
                    cycle.Origin,
                    $"a month is priced by the rulebook's formula, so the price given for {cycle.Year} is not used.",
                    cycle.Price is null ? "transitional_price" : "price"
                ),
            ];

    /// <summary>Prices the month's year if that has not been done, and checks what its refunds need.</summary>
    private async Task<(MarketMonth, MonthRules)> Open(TradingMonth current, CancellationToken cancellationToken)
    {
        if (year != current.CapacityYear)
        {
            (year, priced) = (current.CapacityYear, null);
            problems.AddRange(MonthChecks.ForYear(input, current.CapacityYear, rulebook));
            problems.AddRange(MonthChecks.ForWholeMarket(input, input.Data.CycleOf(current.CapacityYear)));
            if (problems.ErrorCount == 0 && input.Data.CycleOf(current.CapacityYear) is { } cycle)
            {
                problems.AddRange(UnusedPrices(cycle));
                var price = await sender.Send(new DeterminePrice(cycle, rulebook), cancellationToken);
                priced = (price, new AnnualCaps(input.Data, price));
            }
        }

        var month = new MarketMonth(input.Data, current);
        problems.AddRange(MonthChecks.ForRefunds(input, month));
        return (month, MonthRules.At(rulebook, current));
    }
}
