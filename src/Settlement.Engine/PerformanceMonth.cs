using NodaTime;
using Settlement.Engine.Hosting;
using Settlement.Pjm.Charges;

namespace Settlement.Engine;

/// <summary>
/// What one month of PJM's Capacity Performance comes to, in dollars to the cent. <see cref="Charges"/> is exactly the sum of
/// <see cref="Credits"/>, <see cref="Undistributed"/> and <see cref="Rounding"/>.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class PerformanceMonth
{
    private readonly PjmResult result;

    internal PerformanceMonth(PjmResult result)
    {
        this.result = result;
        Statements = [.. result.Statements.Select(statement => new PerformanceStatement(statement))];
        Resources = [.. result.Resources.Select(resource => new ResourceAmounts(resource))];
    }

    /// <summary>The calendar month in Eastern time, in the ISO calendar.</summary>
    public YearMonth Month => new(result.Month.Year, result.Month.MonthOfYear);

    /// <summary>The participants' statements, in the order of <c>statements.csv</c>.</summary>
    public IReadOnlyList<PerformanceStatement> Statements { get; }

    /// <summary>The resources' charges and credits, in the order of <c>resource-amounts.csv</c>.</summary>
    public IReadOnlyList<ResourceAmounts> Resources { get; }

    /// <summary>All resources' non-performance charges, after their stop losses, as a positive amount.</summary>
    public decimal Charges => result.Charges.ToDecimal();

    /// <summary>All resources' bonus credits.</summary>
    public decimal Credits => result.Credits.ToDecimal();

    /// <summary>The charges of intervals in which no resource earned a bonus.</summary>
    public decimal Undistributed => result.Undistributed.ToDecimal();

    /// <summary>What is left over from rounding each resource's amounts on their own.</summary>
    public decimal Rounding => result.Rounding.ToDecimal();

    /// <summary>All that the stop losses forgave.</summary>
    public decimal StopLossRelief => result.Relief.ToDecimal();
}
