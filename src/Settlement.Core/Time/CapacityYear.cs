using System.Globalization;

namespace Settlement.Core.Time;

/// <summary>October to September, written 2016/17.</summary>
internal readonly record struct CapacityYear(int StartYear)
{
    private const int October = 10;

    public TradingMonth FirstMonth => TradingMonth.Of(StartYear, October);

    public TradingMonth LastMonth => FirstMonth + (TradingMonth.PerYear - 1);

    public IEnumerable<TradingMonth> Months => FirstMonth.Through(LastMonth);

    public DayRange Days => new(FirstMonth.FirstDay, LastMonth.Days.Last);

    public static CapacityYear Of(TradingMonth month) => new(month.MonthOfYear >= October ? month.Year : month.Year - 1);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{StartYear}/{(StartYear + 1) % 100:00}");
}
