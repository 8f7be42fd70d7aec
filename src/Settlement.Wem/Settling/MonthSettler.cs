using MediatR;

namespace Settlement.Wem.Settling;

/// <summary>Applies the clauses to each month in order: the price, refunds, rebates and then the amounts.</summary>
internal sealed class MonthSettler(WemInput input, Rulebook rulebook, Problems problems, ISender sender) : IPeriodSettler
{
    private CapacityYear? year;
    private (CapacityPrice Price, AnnualCaps Caps)? priced;

    public async Task<IWorkings?> Settle(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken)
    {
        var (month, rules) = await Open(period.Month, cancellationToken);
        problems.AddRange(MonthChecks.ForStatements(input, month, rules));
        if (problems.ErrorCount > 0 || priced is not var (price, caps))
        {
            return null;
        }

        var refunds = await sender.Send(new DetermineRefunds(month, rules, price, caps, opening), cancellationToken);
        var rebates = await sender.Send(new DetermineRebates(month, rules, refunds), cancellationToken);
        var amounts = await sender.Send(new DetermineAmounts(month, rules, price, refunds, rebates), cancellationToken);
        return new Workings(month, rules, price, refunds, rebates, amounts) { Opening = opening };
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

        return (await sender.Send(new DetermineRefunds(month, rules, price, caps, opening), cancellationToken)).Caps;
    }

    /// <summary>Prices the month's year if that has not been done, and checks what its refunds need.</summary>
    private async Task<(MarketMonth, MonthRules)> Open(TradingMonth current, CancellationToken cancellationToken)
    {
        if (year != current.CapacityYear)
        {
            (year, priced) = (current.CapacityYear, null);
            problems.AddRange(MonthChecks.ForYear(input, current.CapacityYear, rulebook));
            if (problems.ErrorCount == 0 && input.Data.CycleOf(current.CapacityYear) is { } cycle)
            {
                var price = await sender.Send(new DeterminePrice(cycle, rulebook), cancellationToken);
                priced = (price, new AnnualCaps(input.Data, price));
            }
        }

        var month = new MarketMonth(input.Data, current);
        problems.AddRange(MonthChecks.ForRefunds(input, month));
        return (month, MonthRules.At(rulebook, current));
    }
}
