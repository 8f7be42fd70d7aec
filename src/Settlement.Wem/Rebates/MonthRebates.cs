namespace Settlement.Wem.Rebates;

/// <summary>Clause 4.26.6: each interval's refunds are shared among the eligible facilities by weight.</summary>
internal sealed class MonthRebates
{
    private readonly decimal[] pool;

    public MonthRebates(MarketMonth month, MonthRules rules, MonthRefunds refunds)
    {
        pool = refunds.Gross.Pool;
        if (!rules.Rebates.AreRebated)
        {
            TotalWeights = new Megawatts[pool.Length];
            return;
        }

        var weights = InParallel.Map(month.Facilities, facility => RebateWeight.Of(facility, rules));
        TotalWeights = StepSeries.LayOut(weights, month.Intervals);
        var collectedOnly = rules.Rebates.Pool == RebatePool.Collected;
        ShareFunded = collectedOnly ? ShareCollected(pool.Sum(), refunds.Relief) : 1;
        Unfunded = collectedOnly ? Money.Zero : refunds.Relief;
        Undistributed = Money.Round(PoolsWithNoWeight() * ShareFunded);
        var paidPerMegawatt = new RateSeries(month.Intervals, PaidPerMegawatt);
        var rebates = InParallel.Map(weights, weight => Rebate(weight, paidPerMegawatt));
        for (var f = 0; f < rebates.Length; f++)
        {
            ByFacility[month.Facilities[f].Code] = rebates[f];
        }
    }

    /// <summary>This is empty where refunds are not rebated.</summary>
    public Dictionary<string, Money> ByFacility { get; } = [];

    /// <summary><c>Σ weights(t)</c> is the sum over the eligible facilities.</summary>
    public Megawatts[] TotalWeights { get; }

    /// <summary>Every rebate is multiplied by this. It is below 1 only when the pool is limited to what was collected.</summary>
    public decimal ShareFunded { get; } = 1;

    /// <summary>Interpretation R12: rebates of refunds that the caps forgave, which nobody paid in.</summary>
    public Money Unfunded { get; }

    /// <summary>
    /// Interpretation R11: refunds of intervals in which no facility was eligible. They stay with the operator.
    /// </summary>
    public Money Undistributed { get; }

    public Money Total => ByFacility.Values.Total(rebate => rebate);

    /// <summary>4.26.6: <c>rebate(f) = cents(share funded · Σt weight(f,t) · TAR(t) / Σ weights(t))</c>.</summary>
    private Money Rebate(StepSeries weight, RateSeries paidPerMegawatt) =>
        Money.Round(paidPerMegawatt.SumTimes(weight) * ShareFunded);

    /// <summary>
    /// 4.26.6: <c>TAR(t) / Σ weights(t)</c> is what each MW of weight is paid, and is the same for every facility.
    /// </summary>
    public decimal PaidPerMegawatt(int t) => pool[t] != 0 && TotalWeights[t].IsPositive ? pool[t] / TotalWeights[t].Value : 0;

    /// <summary>
    /// Interpretation R12: the share that the caps let be collected is <c>max(0, Σt TAR − relief) / Σt TAR</c>.
    /// </summary>
    private static decimal ShareCollected(decimal arisen, Money relief) =>
        arisen > 0 ? Math.Max(0, arisen - relief.Dollars) / arisen : 1;

    /// <summary>Interpretation R11: <c>Σ TAR(t)</c> over the intervals whose weights sum to zero.</summary>
    private decimal PoolsWithNoWeight()
    {
        decimal sum = 0;
        for (var t = 0; t < pool.Length; t++)
        {
            sum += TotalWeights[t].IsPositive ? 0 : pool[t];
        }

        return sum;
    }
}
