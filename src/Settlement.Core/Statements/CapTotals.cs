using Settlement.Wem.Market;
using Settlement.Wem.Refunds;

namespace Settlement.Core.Statements;

/// <summary>A month's refund set against one cap.</summary>
/// <param name="Before">What was charged against the cap earlier in the Capacity Year.</param>
internal sealed record CapCharge(CapId Cap, Money Limit, Money Before, Money Asked)
{
    public Money Taken => Money.Min(Asked, (Limit - Before).AtLeastZero);

    public Money Relief => Asked - Taken;

    public Money Headroom => (Limit - Before - Taken).AtLeastZero;
}

/// <summary>The refunds charged against each cap so far in a Capacity Year.</summary>
internal sealed class CapTotals(IReadOnlyDictionary<CapId, Money> totals)
{
    public static CapTotals None { get; } = new(new Dictionary<CapId, Money>());

    public Money this[CapId cap] => totals.GetValueOrDefault(cap);

    /// <summary>
    /// The month from which totals are carried to <paramref name="month"/>: that of the year's latest opening balance, or else
    /// October.
    /// </summary>
    public static TradingMonth CarriedFrom(CapacityMarket market, TradingMonth month) =>
        CarriedFrom(market.OpeningBalances.Select(row => row.BeforeMonth), month);

    public static TradingMonth CarriedFrom(IEnumerable<TradingMonth> monthsWithBalances, TradingMonth month) =>
        monthsWithBalances.Where(opened => opened <= month).Append(month.CapacityYear.FirstMonth).Max();

    /// <summary>The totals with which a month opens, given those with which the month before closed.</summary>
    public CapTotals Opening(CapacityMarket market, TradingMonth month) =>
        CarriedFrom(market, month) < month
            ? this
            : new CapTotals(
                market
                    .OpeningBalances.Where(row => row.BeforeMonth == month)
                    .ToDictionary(row => new CapId(row.Scope, row.Id), row => row.Refunds)
            );

    public CapTotals Plus(IEnumerable<(CapId Cap, Money Taken)> charged)
    {
        var after = new Dictionary<CapId, Money>(totals);
        foreach (var (cap, taken) in charged)
        {
            after[cap] = after.GetValueOrDefault(cap) + taken;
        }

        return new CapTotals(after);
    }
}
