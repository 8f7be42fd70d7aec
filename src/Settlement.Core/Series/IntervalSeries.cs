using System.Runtime.InteropServices;

namespace Settlement.Core.Series;

/// <summary>
/// A few quantities for each of some five-minute intervals, in millionths of a MW, with the file and line of each.
/// They are packed an hour to an array, since a market has millions and an emergency covers only a few hours.
/// </summary>
/// <param name="width">How many quantities an interval has.</param>
internal sealed class IntervalSeries(int width)
{
    /// <summary>An optional quantity that was not given.</summary>
    public const long Blank = long.MinValue;

    // Each interval has a stamp and then its quantities. The stamp is its source's number, from 1, above its line; 0 if it has no
    // row.
    private readonly Dictionary<int, long[]> hours = [];
    private readonly List<Source> sources = [];

    public int Width => width;

    public int Count { get; private set; }

    /// <summary>Those that have a row, in order.</summary>
    public IEnumerable<PerformanceInterval> Intervals
    {
        get
        {
            foreach (var hour in hours.Keys.Order())
            {
                var slots = hours[hour];
                for (var i = 0; i < PerformanceInterval.PerHour; i++)
                {
                    if (slots[i * (width + 1)] != 0)
                    {
                        yield return new PerformanceInterval((hour * PerformanceInterval.PerHour) + i);
                    }
                }
            }
        }
    }

    /// <summary>Empty if the interval has no row.</summary>
    public ReadOnlySpan<long> this[PerformanceInterval interval] =>
        Slot(interval) is [not 0, .. var quantities] ? quantities : default;

    public Origin? OriginOf(PerformanceInterval interval) =>
        Slot(interval) is [not 0 and var stamp, ..] ? new Origin(sources[(int)(stamp >> 32) - 1], (int)stamp) : null;

    /// <summary>Adds a row, unless the interval has one.</summary>
    public bool TryAdd(PerformanceInterval interval, ReadOnlySpan<long> quantities, Source source, int line)
    {
        var (hour, index) = Math.DivRem(interval.Number, PerformanceInterval.PerHour);
        ref var slots = ref CollectionsMarshal.GetValueRefOrAddDefault(hours, hour, out _);
        var slot = (slots ??= new long[PerformanceInterval.PerHour * (width + 1)]).AsSpan(index * (width + 1), width + 1);
        if (slot[0] != 0)
        {
            return false;
        }

        slot[0] = ((long)NumberOf(source) << 32) | (uint)line;
        quantities.CopyTo(slot[1..]);
        Count++;
        return true;
    }

    public void Remove(PerformanceInterval interval)
    {
        if (Slot(interval) is [not 0, ..] slot)
        {
            slot.Clear();
            Count--;
        }
    }

    private Span<long> Slot(PerformanceInterval interval)
    {
        var (hour, index) = Math.DivRem(interval.Number, PerformanceInterval.PerHour);
        return hours.TryGetValue(hour, out var slots) ? slots.AsSpan(index * (width + 1), width + 1) : default;
    }

    private int NumberOf(Source source)
    {
        if (sources.Count == 0 || sources[^1] != source)
        {
            sources.Add(source);
        }

        return sources.Count;
    }
}
