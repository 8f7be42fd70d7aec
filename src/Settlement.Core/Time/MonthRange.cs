namespace Settlement.Core.Time;

/// <summary>Trading Months, both included.</summary>
internal sealed record MonthRange(TradingMonth First, TradingMonth Last)
{
    public static MonthRange All { get; } = new(new TradingMonth(0), TradingDay.Never.Month);

    /// <summary>No month at all: it starts after any row ends, and ends before any starts.</summary>
    public static MonthRange None { get; } = new(All.Last, All.First);

    /// <summary>The months that some days touch.</summary>
    public static MonthRange Of(DayRange days) => days.Count == 0 ? None : new(days.First.Month, days.Last.Month);

    /// <summary>The fewest ranges that hold exactly these months, in order.</summary>
    public static IEnumerable<MonthRange> Covering(IEnumerable<TradingMonth> months) =>
        months
            .Distinct()
            .Order()
            .Index()
            .GroupBy(each => each.Item - each.Index, each => each.Item)
            .Select(stretch => new MonthRange(stretch.First(), stretch.Last()));

    /// <summary>The least range that holds both.</summary>
    public MonthRange Span(MonthRange other) =>
        new(First < other.First ? First : other.First, Last > other.Last ? Last : other.Last);
}
