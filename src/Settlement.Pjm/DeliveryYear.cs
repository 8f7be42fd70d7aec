namespace Settlement.Pjm;

/// <summary>June to May, written 2021/22.</summary>
internal readonly record struct DeliveryYear(int StartYear)
{
    public static YearKind Kind { get; } =
        new("Delivery Year", FirstMonthOfYear: 6, Example: 2021, start => new DeliveryYear(start)) { DatesRules = false };

    public TradingMonth FirstMonth => Kind.FirstMonthOf(StartYear);

    public TradingMonth LastMonth => FirstMonth + (TradingMonth.PerYear - 1);

    public DayRange Days => new(FirstMonth.FirstDay, LastMonth.Days.Last);

    public IntervalRange Intervals => PjmTime.Grid.IntervalsOf(Days);

    public static DeliveryYear Of(TradingMonth month) => new(Kind.StartYearOf(month));

    public static DeliveryYear operator -(DeliveryYear year, int count) => new(year.StartYear - count);

    public override string ToString() => YearKind.Text(StartYear);
}
