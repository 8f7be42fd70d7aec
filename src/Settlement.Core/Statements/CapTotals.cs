namespace Settlement.Core.Statements;

/// <summary>
/// Names an annual cap by its kind, which is the market's own, and by the facility or participant that it belongs to.
/// </summary>
internal sealed record CapId(Enum Scope, string Id)
{
    /// <summary>
    /// Whether it is the cap of the year that starts during the period, and not that of the period's first day.
    /// </summary>
    public bool IsOfNextYear { get; init; }
}

/// <summary>What arose in a period, set against one cap.</summary>
/// <param name="Before">What was charged against the cap earlier in the year.</param>
internal sealed record CapCharge(CapId Cap, Money Limit, Money Before, Money Asked)
{
    public Money Taken => Money.Min(Asked, (Limit - Before).AtLeastZero);

    public Money Relief => Asked - Taken;

    public Money Headroom => (Limit - Before - Taken).AtLeastZero;
}

/// <summary>What has been charged against each cap so far in a year.</summary>
/// <param name="Since">The period from which the totals are carried.</param>
/// <param name="Balances">Where the opening balances of that period were written.</param>
internal sealed record CapTotals(
    TradingPeriod Since,
    IReadOnlyDictionary<CapId, Money> Totals,
    IReadOnlyDictionary<CapId, Origin> Balances
)
{
    public Money this[CapId cap] => Totals.GetValueOrDefault(cap);

    /// <summary>The totals that a year starts with, which are those of the days that the period before had in it.</summary>
    public CapTotals IntoNextYear() =>
        new(
            Since,
            Totals
                .Where(total => total.Key.IsOfNextYear)
                .ToDictionary(total => total.Key with { IsOfNextYear = false }, total => total.Value),
            new Dictionary<CapId, Origin>()
        );

    public CapTotals Plus(IEnumerable<CapCharge> charges)
    {
        var after = new Dictionary<CapId, Money>(Totals);
        foreach (var charge in charges)
        {
            after[charge.Cap] = after.GetValueOrDefault(charge.Cap) + charge.Taken;
        }

        return this with
        {
            Totals = after,
        };
    }
}
