namespace Settlement.Domain.Time;

/// <summary>Trading Days from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct DayRange(TradingDay First, TradingDay Last)
{
    public int Count => Math.Max(0, Last - First + 1);

    public bool IsOpenEnded => Last == TradingDay.Never;

    public IntervalRange Intervals => new(First.FirstInterval, (Last + 1).FirstInterval);

    public bool Contains(TradingDay day) => First <= day && day <= Last;

    public bool Overlaps(DayRange other) => Within(other).Count > 0;

    /// <summary>The days in both ranges; it may be empty.</summary>
    public DayRange Within(DayRange other) => new(First > other.First ? First : other.First, Last < other.Last ? Last : other.Last);

    public override string ToString() => IsOpenEnded ? $"{First} onwards" : First == Last ? First.ToString() : $"{First} to {Last}";
}
