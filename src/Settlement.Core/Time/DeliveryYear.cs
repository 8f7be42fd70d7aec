namespace Settlement.Core.Time;

/// <summary>June to May, written 2021/22.</summary>
internal readonly record struct DeliveryYear(int StartYear)
{
    private const int June = 6;

    public TradingMonth FirstMonth => TradingMonth.Of(StartYear, June);

    public TradingMonth LastMonth => FirstMonth + (TradingMonth.PerYear - 1);

    public PerformanceRange Intervals => new(PerformanceRange.Of(FirstMonth).Start, PerformanceRange.Of(LastMonth).End);

    public static DeliveryYear Of(TradingMonth month) => new(month.MonthOfYear >= June ? month.Year : month.Year - 1);

    public static DeliveryYear operator -(DeliveryYear year, int count) => new(year.StartYear - count);

    public override string ToString() => new CapacityYear(StartYear).ToString();
}
