namespace Settlement.Wem.Weekly.Refunds;

/// <summary>What one cap was asked for and gave in each Trading Interval of a day.</summary>
/// <param name="RunsOutAt">
/// The first interval after whose take none of the cap is left, or the day's length if there is none.
/// </param>
internal sealed record CapTakes(CapId Cap, Money LeftBefore, decimal[] Asked, decimal[] Taken, int RunsOutAt, Money LeftAfter);

/// <summary>What is left of each cap of one Capacity Year, as the days of a week take from it in order.</summary>
/// <param name="isNextYear">
/// Whether the year starts after the week's Sunday, so that nothing has been taken from its caps.
/// </param>
internal sealed class CapsLeft(YearCaps caps, CapTotals opening, bool isNextYear)
{
    private readonly Dictionary<CapId, (CapCharge Opened, Money Left, decimal Forgiven)> accounts = [];

    /// <summary>What the week took from each cap that it used, and what each forgave, as later weeks carry it.</summary>
    public IEnumerable<CapCharge> Charges =>
        accounts.Values.Select(each =>
            each.Opened with
            {
                Asked = each.Opened.Headroom - each.Left + Money.Round(each.Forgiven),
            }
        );

    /// <summary>
    /// <c>take(cap, x) = min(x, left)</c>, and what is left falls by the result. Interpretation W2: it is rounded to cents at the
    /// end of the day. Call it once for each cap and day.
    /// </summary>
    public CapTakes Take(CapScope scope, string id, decimal[] asked)
    {
        var cap = new CapId(scope, id) { IsOfNextYear = isNextYear };
        var (opened, before, forgiven) = accounts.TryGetValue(cap, out var account) ? account : Open(cap);
        var (taken, left, runsOutAt) = (new decimal[asked.Length], before.Dollars, before.IsZero ? 0 : asked.Length);
        for (var t = 0; t < asked.Length; t++)
        {
            if (asked[t] != 0)
            {
                taken[t] = Math.Min(asked[t], left);
                left -= taken[t];
                forgiven += asked[t] - taken[t];
                runsOutAt = Rounding.Guarded(left) > 0 ? runsOutAt : Math.Min(runsOutAt, t);
            }
        }

        accounts[cap] = (opened, Money.Round(left), forgiven);
        return new CapTakes(cap, before, asked, taken, runsOutAt, Money.Round(left));
    }

    private (CapCharge, Money, decimal) Open(CapId cap)
    {
        var opened = new CapCharge(cap, caps.Of(cap), opening[cap], Money.Zero);
        return (opened, opened.Headroom, 0);
    }
}
