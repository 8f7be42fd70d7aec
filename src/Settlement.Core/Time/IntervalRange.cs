namespace Settlement.Core.Time;

/// <summary>Trading Intervals from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct IntervalRange(TradingInterval Start, TradingInterval End)
{
    public int Count => Math.Max(0, End - Start);

    /// <summary>The Trading Days that the range touches.</summary>
    public DayRange Days => new(Start.Day, (End - 1).Day);

    /// <summary>Each of its intervals, in order.</summary>
    public IEnumerable<TradingInterval> Intervals
    {
        get
        {
            for (var interval = Start; interval < End; interval += 1)
            {
                yield return interval;
            }
        }
    }

    public bool Contains(TradingInterval interval) => Start <= interval && interval < End;

    public bool Overlaps(IntervalRange other) => Within(other).Count > 0;

    /// <summary>The intervals in both ranges; it may be empty.</summary>
    public IntervalRange Within(IntervalRange other) =>
        new(Start > other.Start ? Start : other.Start, End < other.End ? End : other.End);

    /// <summary>This range and the <paramref name="count"/> intervals before it.</summary>
    public IntervalRange ReachingBack(int count) => new(Start - count, End);

    /// <summary>The part of an array laid out over this range that <paramref name="part"/> covers.</summary>
    public Span<T> Slice<T>(T[] values, IntervalRange part) =>
        Within(part) is { Count: > 0 } shared ? values.AsSpan(shared.Start - Start, shared.Count) : [];

    public override string ToString() => Count == 1 ? Start.ToString() : $"{Start} to {End}";
}
