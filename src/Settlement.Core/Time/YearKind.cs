using System.Globalization;

namespace Settlement.Core.Time;

/// <summary>A market's year, which runs across two calendar years and is written as 2016/17.</summary>
/// <param name="Name">What the market calls it.</param>
/// <param name="FirstMonthOfYear">It is 1 for January.</param>
/// <param name="Example">The calendar year that starts the one which messages show.</param>
/// <param name="Starting">Gives the market's own value for the year that starts in a calendar year.</param>
internal sealed record YearKind(string Name, int FirstMonthOfYear, int Example, Func<int, object> Starting)
{
    /// <summary>Whether a rulebook may date an entry by such a year, as well as by the day on which it starts.</summary>
    public bool DatesRules { get; init; } = true;

    public static string Text(int startYear) =>
        string.Create(CultureInfo.InvariantCulture, $"{startYear}/{(startYear + 1) % 100:00}");

    public TradingMonth FirstMonthOf(int startYear) => TradingMonth.Of(startYear, FirstMonthOfYear);

    /// <summary>The calendar year in which the year that holds a month starts.</summary>
    public int StartYearOf(TradingMonth month) => month.MonthOfYear >= FirstMonthOfYear ? month.Year : month.Year - 1;
}
