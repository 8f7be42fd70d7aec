namespace Settlement.Wem.Weekly.Rebates;

/// <summary>
/// Clause 4.26.6: each Trading Interval's refunds are shared among the facilities that were there. Nothing is rounded.
/// </summary>
internal sealed class DayRebates
{
    private readonly decimal[] pool;

    public DayRebates(DayRefunds refunds)
    {
        pool = refunds.Pool;
        Shares = refunds
            .Facilities.Where(each => each.Facility.Registration.IsObliged)
            .ToDictionary(each => each.Facility.Code, each => new FacilityShare(refunds, each));
        TotalShares = DayRefunds.Sum(Shares.Values.Select(share => share.InEachInterval));
    }

    /// <summary>By facility, for those that take part and have an obligation.</summary>
    public IReadOnlyDictionary<string, FacilityShare> Shares { get; }

    /// <summary><c>Σ shares</c> in each interval.</summary>
    public decimal[] TotalShares { get; }

    /// <summary>
    /// Interpretation W8: the pools of the intervals in which no share is above zero. They stay with the operator.
    /// </summary>
    public decimal Undistributed => pool.Where((_, t) => TotalShares[t] == 0).Sum();

    /// <summary>4.26.6: <c>rebate(f,t) = TAR(t) · share / Σ shares</c>.</summary>
    public decimal Rebate(string facility, int t) => Rebate(Shares.GetValueOrDefault(facility)?.At(t) ?? 0, t);

    public decimal Rebate(string facility) => Shares.GetValueOrDefault(facility)?.InEachInterval.Select(Rebate).Sum() ?? 0;

    private decimal Rebate(decimal share, int t) => pool[t] != 0 && share > 0 ? pool[t] * share / TotalShares[t] : 0;
}
