using Settlement.Domain.Time;

namespace Settlement.Domain.Market;

/// <summary>A facility's 48 readings of one Trading Day, and the line that each came from.</summary>
internal sealed class MeterDay(TradingDay day)
{
    private readonly int[] lines = new int[TradingDay.IntervalCount];
    private Source? source;

    // Nearly every day comes from one file, so the others are allocated only when it does not.
    private Source?[]? otherSources;

    public TradingDay Day { get; } = day;

    public Reading[] Readings { get; } = new Reading[TradingDay.IntervalCount];

    public Source? SourceOf(int index) => Readings[index].IsMissing ? null : otherSources?[index] ?? source;

    public int LineOf(int index) => lines[index];

    public Origin? OriginOf(int index) => SourceOf(index) is { } found ? new Origin(found, lines[index]) : null;

    public void Set(int index, Reading reading, Source from, int line)
    {
        Readings[index] = reading;
        lines[index] = line;
        source ??= from;
        if (otherSources is not null || !ReferenceEquals(source, from))
        {
            (otherSources ??= new Source?[TradingDay.IntervalCount])[index] = from;
        }
    }

    public MeterDay Copy()
    {
        var copy = new MeterDay(Day) { source = source, otherSources = (Source?[]?)otherSources?.Clone() };
        Readings.CopyTo(copy.Readings, 0);
        lines.CopyTo(copy.lines, 0);
        return copy;
    }
}
