using System.Runtime.CompilerServices;

namespace Settlement.Core.Series;

/// <summary>A set of intervals. It is kept as ranges, so the work does not grow with their length.</summary>
internal sealed class IntervalSet
{
    private readonly List<IntervalRange> ranges = [];

    /// <summary>The ranges are in order, none is empty, and no two touch.</summary>
    public IReadOnlyList<IntervalRange> Ranges => ranges;

    public bool Contains(TradingInterval interval) => LastUpTo(interval) == interval;

    /// <summary>The latest member that is not after <paramref name="interval"/>, if there is one.</summary>
    public TradingInterval? LastUpTo(TradingInterval interval)
    {
        var count = CountStartedBy(interval);
        if (count == 0)
        {
            return null;
        }

        var last = ranges[count - 1];
        return last.Contains(interval) ? interval : last.End - 1;
    }

    public void Add(TradingInterval interval) => Add(new IntervalRange(interval, interval + 1));

    /// <summary>Ranges may be added in any order, but it is quickest to add them in order of time.</summary>
    public void Add(IntervalRange range)
    {
        if (range.Count == 0)
        {
            return;
        }

        var place = CountStartedBy(range.End);
        while (place > 0 && ranges[place - 1].End >= range.Start)
        {
            var touched = ranges[--place];
            range = new IntervalRange(
                touched.Start < range.Start ? touched.Start : range.Start,
                touched.End > range.End ? touched.End : range.End
            );
            ranges.RemoveAt(place);
        }

        ranges.Insert(place, range);
    }

    /// <summary>Adds each interval whose reading is above zero. The first reading is that of <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddPositive(TradingInterval start, ReadOnlySpan<Reading> readings)
    {
        for (var i = 0; i < readings.Length; i++)
        {
            var first = i;
            while (i < readings.Length && !readings[i].IsMissing && readings[i].Millionths > 0)
            {
                i++;
            }

            if (i > first)
            {
                Add(new IntervalRange(start + first, start + i));
            }
        }
    }

    /// <summary>Adds each interval whose reading is missing. The first reading is that of <paramref name="start"/>.</summary>
    public void AddMissing(TradingInterval start, ReadOnlySpan<Reading> readings)
    {
        if (!Reading.AnyMissing(readings))
        {
            return;
        }

        for (var i = 0; i < readings.Length; i++)
        {
            if (readings[i].IsMissing)
            {
                Add(start + i);
            }
        }
    }

    /// <summary>
    /// Each interval <c>t</c> of <paramref name="range"/> for which this set has any of the <paramref name="window"/> intervals
    /// that end with <c>t</c>.
    /// </summary>
    public IntervalSet AnyWithin(int window, IntervalRange range)
    {
        var reached = new IntervalSet();
        foreach (var (start, end) in ranges)
        {
            reached.Add(new IntervalRange(start, end + (window - 1)).Within(range));
        }

        return reached;
    }

    // Most callers work forwards in time, so the search starts from the end.
    private int CountStartedBy(TradingInterval interval)
    {
        var count = ranges.Count;
        while (count > 0 && ranges[count - 1].Start > interval)
        {
            count--;
        }

        return count;
    }
}
