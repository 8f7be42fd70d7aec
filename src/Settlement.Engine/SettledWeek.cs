using NodaTime;
using Settlement.Wem.Weekly.Amounts;

namespace Settlement.Engine;

/// <summary>
/// What one Trading Week comes to. Its days and the market's totals are in the files that <see cref="Run.WriteFiles"/> writes.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class SettledWeek
{
    internal SettledWeek(WeekResult result)
    {
        Sunday = result.Period.Days.First.Date;
        Statements = [.. result.Statements.Select(statement => new WeekStatement(statement))];
        Facilities = [.. result.Facilities.Select(facility => new FacilityAmounts(facility))];
    }

    /// <summary>The week's first Trading Day, in the ISO calendar.</summary>
    public LocalDate Sunday { get; }

    /// <summary>The participants' statements, in the order of <c>statements.csv</c>.</summary>
    public IReadOnlyList<WeekStatement> Statements { get; }

    /// <summary>The facilities' refunds and rebates, in the order of <c>facility-amounts.csv</c>.</summary>
    public IReadOnlyList<FacilityAmounts> Facilities { get; }
}
