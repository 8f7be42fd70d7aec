using NodaTime;
using Settlement.Wem.Amounts;

namespace Settlement.Engine;

/// <summary>What one Trading Month comes to.</summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class SettledMonth
{
    internal SettledMonth(MonthResult result)
    {
        Month = new YearMonth(result.Month.Year, result.Month.MonthOfYear);
        Statements = [.. result.Statements.Select(statement => new Statement(statement))];
        Facilities = [.. result.Facilities.Select(facility => new FacilityAmounts(facility))];
        Totals = new MarketTotals(result.Totals);
    }

    /// <summary>The month, in the ISO calendar.</summary>
    public YearMonth Month { get; }

    /// <summary>The participants' statements, in the order of <c>statements.csv</c>.</summary>
    public IReadOnlyList<Statement> Statements { get; }

    /// <summary>The facilities' refunds and rebates, in the order of <c>facility-amounts.csv</c>.</summary>
    public IReadOnlyList<FacilityAmounts> Facilities { get; }

    /// <summary>The price, the costs and the balance, as in <c>market.csv</c>.</summary>
    public MarketTotals Totals { get; }
}
