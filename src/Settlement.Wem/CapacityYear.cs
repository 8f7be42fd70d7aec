namespace Settlement.Wem;

/// <summary>October to September, written 2016/17.</summary>
internal readonly record struct CapacityYear(int StartYear)
{
    public static YearKind Kind { get; } =
        new("Capacity Year", FirstMonthOfYear: 10, Example: 2016, start => new CapacityYear(start));

    public TradingMonth FirstMonth => Kind.FirstMonthOf(StartYear);

    public TradingMonth LastMonth => FirstMonth + (TradingMonth.PerYear - 1);

    public IEnumerable<TradingMonth> Months => FirstMonth.Through(LastMonth);

    public DayRange Days => new(FirstMonth.FirstDay, LastMonth.Days.Last);

    public static CapacityYear Of(TradingMonth month) => new(Kind.StartYearOf(month));

    public override string ToString() => YearKind.Text(StartYear);
}
