namespace Settlement.Wem.Rebates;

/// <summary>Clause 4.26.6: each interval's refunds are shared among the eligible facilities by weight.</summary>
internal sealed class MonthRebates
{
    private readonly decimal[] pool;

    public MonthRebates(MarketMonth month, MonthRules rules, MonthRefunds refunds)
    {
        pool = refunds.Gross.Pool;
        TotalWeights = new Megawatts[pool.Length];
        if (!rules.Rebates.AreRebated)
        {
            return;
        }

        var weights = InParallel.Map(month.Facilities, facility => RebateWeight.Of(facility, rules));
        AddUp(weights, TotalWeights);
        var paidPerMegawattBefore = new decimal[pool.Length + 1];
        decimal arisen = 0,
            undistributed = 0;
        for (var t = 0; t < pool.Length; t++)
        {
            paidPerMegawattBefore[t + 1] = paidPerMegawattBefore[t] + PaidPerMegawatt(t);
            arisen += pool[t];
            undistributed += TotalWeights[t].IsPositive ? 0 : pool[t];
        }

        var collectedOnly = rules.Rebates.Pool == RebatePool.Collected;
        ShareFunded = collectedOnly && arisen > 0 ? Math.Max(0, arisen - refunds.Relief.Dollars) / arisen : 1;
        Unfunded = collectedOnly ? Money.Zero : refunds.Relief;
        Undistributed = Money.Round(undistributed * ShareFunded);
        var earned = InParallel.Map(weights, facility => Earned(facility, paidPerMegawattBefore));
        for (var f = 0; f < earned.Length; f++)
        {
            ByFacility[month.Facilities[f].Code] = Money.Round(earned[f] * ShareFunded);
        }
    }

    /// <summary>Empty where refunds are not rebated.</summary>
    public Dictionary<string, Money> ByFacility { get; } = [];

    public Megawatts[] TotalWeights { get; }

    /// <summary>What every rebate is multiplied by: below 1 only when the pool is limited to what was collected.</summary>
    public decimal ShareFunded { get; } = 1;

    /// <summary>Reading R12: rebates of refunds that the caps forgave, which nobody paid in.</summary>
    public Money Unfunded { get; }

    /// <summary>Reading R11: refunds of intervals in which no facility was eligible. They stay with the operator.</summary>
    public Money Undistributed { get; }

    public Money Total => ByFacility.Values.Total(rebate => rebate);

    public decimal PaidPerMegawatt(int t) => pool[t] != 0 && TotalWeights[t].IsPositive ? pool[t] / TotalWeights[t].Value : 0;

    // Each weight is a step up at its start and a step down at its end, so the work does not grow with its length.
    private static void AddUp(List<RebateWeight>[] weights, Megawatts[] totals)
    {
        var steps = new Megawatts[totals.Length + 1];
        foreach (var facility in weights)
        {
            foreach (var (start, end, weight) in facility)
            {
                steps[start] += weight;
                steps[end] -= weight;
            }
        }

        var total = Megawatts.Zero;
        for (var t = 0; t < totals.Length; t++)
        {
            totals[t] = total += steps[t];
        }
    }

    // A weight rarely changes, so each run of equal weights costs one multiplication.
    private static decimal Earned(List<RebateWeight> weights, decimal[] paidPerMegawattBefore)
    {
        decimal earned = 0;
        foreach (var (start, end, weight) in weights)
        {
            earned += weight.Value * (paidPerMegawattBefore[end] - paidPerMegawattBefore[start]);
        }

        return earned;
    }
}
