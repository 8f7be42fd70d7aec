namespace Settlement.Core.Time;

/// <summary>Trading Days from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct DayRange(TradingDay First, TradingDay Last)
{
    /// <summary>No day at all: it starts after any range ends, and ends before any starts.</summary>
    public static DayRange None => new(TradingDay.Never, new TradingDay(0));

    public static DayRange Always => new(new TradingDay(0), TradingDay.Never);

    public int Count => Math.Max(0, Last - First + 1);

    public bool IsOpenEnded => Last == TradingDay.Never;

    /// <summary>Each of its days, in order.</summary>
    public IEnumerable<TradingDay> Each => Enumerable.Range(First.Number, Count).Select(number => new TradingDay(number));

    public static DayRange Of(TradingDay day) => new(day, day);

    /// <summary>
    /// Cuts the days from the ranges' first to their last into spells, within which none starts or ends. A gap between ranges is
    /// a spell too.
    /// </summary>
    public static IEnumerable<DayRange> Spells(IEnumerable<DayRange> ranges)
    {
        var edges = ranges.SelectMany(days => new[] { days.First, days.Last + 1 }).Distinct().Order().ToList();
        return edges.Zip(edges.Skip(1), (first, next) => new DayRange(first, next - 1));
    }

    public bool Contains(TradingDay day) => First <= day && day <= Last;

    public bool Overlaps(DayRange other) => Within(other).Count > 0;

    /// <summary>The days in both ranges; it may be empty.</summary>
    public DayRange Within(DayRange other) =>
        new(First > other.First ? First : other.First, Last < other.Last ? Last : other.Last);

    /// <summary>The least range that holds both.</summary>
    public DayRange Span(DayRange other) => new(First < other.First ? First : other.First, Last > other.Last ? Last : other.Last);

    public override string ToString()
    {
        if (IsOpenEnded)
        {
            return $"{First} onwards";
        }

        return First == Last ? First.ToString() : $"{First} to {Last}";
    }
}
