using System.Runtime.InteropServices;

namespace Settlement.Core.Series;

/// <summary>
/// A few quantities for each of some intervals, in millionths of a MW, with the file and line of each.
/// They are packed a dozen intervals to an array, since a market has millions of rows and a series may cover only a few hours.
/// </summary>
/// <param name="width">How many quantities an interval has.</param>
internal sealed class IntervalSeries(IntervalGrid grid, int width)
{
    /// <summary>An optional quantity that was not given.</summary>
    public const long Blank = long.MinValue;

    private const int PerBlock = 12;

    // Each interval has a stamp and then its quantities. The stamp is its source's number, from 1, above its line; 0 if it has no
    // row.
    private readonly Dictionary<int, long[]> blocks = [];
    private readonly List<Source> sources = [];

    public IntervalGrid Grid => grid;

    public int Width => width;

    public int Count { get; private set; }

    /// <summary>Those that have a row, in order.</summary>
    public IEnumerable<TradingInterval> Intervals
    {
        get
        {
            foreach (var block in blocks.Keys.Order())
            {
                var slots = blocks[block];
                for (var i = 0; i < PerBlock; i++)
                {
                    if (slots[i * (width + 1)] != 0)
                    {
                        yield return new TradingInterval(grid, (block * PerBlock) + i);
                    }
                }
            }
        }
    }

    /// <summary>Empty if the interval has no row.</summary>
    public ReadOnlySpan<long> this[TradingInterval interval] =>
        Slot(interval) is [not 0, .. var quantities] ? quantities : default;

    public Origin? OriginOf(TradingInterval interval) =>
        Slot(interval) is [not 0 and var stamp, ..] ? new Origin(sources[(int)(stamp >> 32) - 1], (int)stamp) : null;

    /// <summary>Adds a row, unless the interval has one.</summary>
    public bool TryAdd(TradingInterval interval, ReadOnlySpan<long> quantities, Source source, int line)
    {
        var (block, index) = Math.DivRem(interval.Number, PerBlock);
        ref var slots = ref CollectionsMarshal.GetValueRefOrAddDefault(blocks, block, out _);
        var slot = (slots ??= new long[PerBlock * (width + 1)]).AsSpan(index * (width + 1), width + 1);
        if (slot[0] != 0)
        {
            return false;
        }

        slot[0] = ((long)NumberOf(source) << 32) | (uint)line;
        quantities.CopyTo(slot[1..]);
        Count++;
        return true;
    }

    public void Remove(TradingInterval interval)
    {
        if (Slot(interval) is [not 0, ..] slot)
        {
            slot.Clear();
            Count--;
        }
    }

    public IntervalSeries Copy()
    {
        var copy = new IntervalSeries(grid, width) { Count = Count };
        copy.sources.AddRange(sources);
        foreach (var (block, slots) in blocks)
        {
            copy.blocks[block] = [.. slots];
        }

        return copy;
    }

    private Span<long> Slot(TradingInterval interval)
    {
        var (block, index) = Math.DivRem(interval.Number, PerBlock);
        return blocks.TryGetValue(block, out var slots) ? slots.AsSpan(index * (width + 1), width + 1) : default;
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
