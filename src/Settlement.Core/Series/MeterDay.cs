using System.Runtime.CompilerServices;

namespace Settlement.Core.Series;

/// <summary>A meter's readings for each interval of one Trading Day, and the line that each came from.</summary>
internal sealed class MeterDay(IntervalGrid grid, TradingDay day)
{
    // Nearly every day comes from evenly spaced lines of one file. An origin for each reading is kept only when it does not.
    private Source? source;
    private int firstIndex;
    private int firstLine;
    private int stride;
    private bool hasStride;
    private int[]? lines;
    private Source?[]? sources;

    public TradingDay Day { get; } = day;

    /// <summary>The interval of the reading at index 0.</summary>
    public TradingInterval First { get; } = grid.FirstOf(day);

    public Reading[] Readings { get; private set; } = new Reading[grid.IntervalsOf(day).Count];

    /// <summary>How many of its intervals have a reading.</summary>
    public int Count => Readings.Length - Reading.CountMissing(Readings);

    public Source? SourceOf(int index) => Readings[index].IsMissing ? null : sources?[index] ?? source;

    public int LineOf(int index) => lines?[index] ?? firstLine + ((index - firstIndex) * stride);

    public Origin? OriginOf(int index) => SourceOf(index) is { } found ? new Origin(found, LineOf(index)) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, Reading reading, Source from, int line)
    {
        Readings[index] = reading;
        if (!ReferenceEquals(source, from) || !hasStride || lines is not null || line != LineOf(index))
        {
            SetOrigin(index, from, line);
        }
    }

    public MeterDay Copy()
    {
        var copy = (MeterDay)MemberwiseClone();
        (copy.Readings, copy.lines, copy.sources) = ([.. Readings], (int[]?)lines?.Clone(), (Source?[]?)sources?.Clone());
        return copy;
    }

    private void SetOrigin(int index, Source from, int line)
    {
        if (source is null)
        {
            (source, firstIndex, firstLine) = (from, index, line);
        }
        else if (!hasStride && index != firstIndex)
        {
            (stride, hasStride) = ((line - firstLine) / (index - firstIndex), true);
        }

        if (lines is null && (line != LineOf(index) || !ReferenceEquals(source, from)))
        {
            lines = [.. Enumerable.Range(0, Readings.Length).Select(LineOf)];
        }

        lines?[index] = line;
        if (sources is not null || !ReferenceEquals(source, from))
        {
            (sources ??= new Source?[Readings.Length])[index] = from;
        }
    }
}
