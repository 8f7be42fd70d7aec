using NodaTime;
using NodaTime.Text;

namespace Settlement.Core.Time;

/// <summary>Five minutes, named by its start in Eastern prevailing time.</summary>
/// <param name="Number">
/// Intervals since midnight UTC on day 0, so that a change of the clocks leaves no gap and no repeat.
/// </param>
internal readonly record struct PerformanceInterval(int Number) : IComparable<PerformanceInterval>
{
    public const int Minutes = 5;
    public const int PerHour = NodaConstants.MinutesPerHour / Minutes;
    public const int PerDay = NodaConstants.MinutesPerDay / Minutes;

    private static readonly Instant Epoch = default(TradingDay).Date.AtMidnight().InUtc().ToInstant();
    private static readonly OffsetDateTimePattern Pattern = OffsetDateTimePattern.CreateWithInvariantCulture(
        "uuuu-MM-dd HH:mmo<m>"
    );

    public static DateTimeZone Eastern { get; } = DateTimeZoneProviders.Tzdb["America/New_York"];

    public Instant Start => Epoch + Duration.FromMinutes((long)Number * Minutes);

    /// <summary>The calendar month, in Eastern time.</summary>
    public TradingMonth Month => TradingMonth.Of(Start.InZone(Eastern).Date);

    public static PerformanceInterval Containing(Instant instant) =>
        new((int)((instant - Epoch).BclCompatibleTicks / (NodaConstants.TicksPerMinute * Minutes)));

    /// <summary>The interval that starts a calendar day in Eastern time.</summary>
    public static PerformanceInterval FirstOf(TradingDay date) => Containing(Eastern.AtStartOfDay(date.Date).ToInstant());

    public static PerformanceInterval operator +(PerformanceInterval interval, int count) => new(interval.Number + count);

    public static PerformanceInterval operator -(PerformanceInterval interval, int count) => new(interval.Number - count);

    public static int operator -(PerformanceInterval later, PerformanceInterval earlier) => later.Number - earlier.Number;

    public int CompareTo(PerformanceInterval other) => Number.CompareTo(other.Number);

    /// <summary>Always with its offset, so that it reads back as the same interval where the clock repeats.</summary>
    public override string ToString() => Pattern.Format(Start.InZone(Eastern).ToOffsetDateTime());

    /// <summary>The inverse of <see cref="ToString"/>.</summary>
    public static PerformanceInterval Parse(string text) => Containing(Pattern.Parse(text).Value.ToInstant());
}

/// <summary>Five-minute intervals from <paramref name="Start"/> up to, and without, <paramref name="End"/>.</summary>
internal readonly record struct PerformanceRange(PerformanceInterval Start, PerformanceInterval End)
{
    public int Count => Math.Max(0, End - Start);

    public IEnumerable<PerformanceInterval> Intervals =>
        Enumerable.Range(Start.Number, Count).Select(number => new PerformanceInterval(number));

    public static PerformanceRange Of(TradingMonth month) =>
        new(PerformanceInterval.FirstOf(month.FirstDay), PerformanceInterval.FirstOf((month + 1).FirstDay));

    public bool Contains(PerformanceInterval interval) => interval.Number >= Start.Number && interval.Number < End.Number;

    public PerformanceRange Within(PerformanceRange other) =>
        new(new(Math.Max(Start.Number, other.Start.Number)), new(Math.Min(End.Number, other.End.Number)));
}
