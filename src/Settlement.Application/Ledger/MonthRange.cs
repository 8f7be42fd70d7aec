namespace Settlement.Application.Ledger;

/// <summary>Trading Months, both included.</summary>
internal sealed record MonthRange(TradingMonth First, TradingMonth Last)
{
    public static MonthRange All { get; } = new(new TradingMonth(0), TradingDay.Never.Month);

    /// <summary>No month at all: it starts after any row ends, and ends before any starts.</summary>
    public static MonthRange None { get; } = new(All.Last, All.First);

    public static MonthRange Of(IntervalRange intervals) => new(intervals.Start.Day.Month, (intervals.End - 1).Day.Month);

    /// <summary>The least range that holds both.</summary>
    public MonthRange Span(MonthRange other) =>
        new(First < other.First ? First : other.First, Last > other.Last ? Last : other.Last);
}
