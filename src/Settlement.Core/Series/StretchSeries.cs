namespace Settlement.Core.Series;

/// <summary>
/// A value for each interval of a range. It is worked out once for each stretch in which none of its inputs starts or ends.
/// </summary>
internal sealed class StretchSeries<T>
{
    private readonly (IntervalRange Intervals, T Value)[] stretches;

    /// <param name="inputs">The intervals that each input covers.</param>
    /// <param name="valueAt">It is asked about the first interval of each stretch.</param>
    public StretchSeries(IntervalRange range, IEnumerable<IntervalRange> inputs, Func<TradingInterval, T> valueAt)
    {
        var isEdge = new bool[range.Count + 1];
        foreach (var input in inputs)
        {
            if (input.Within(range) is { Count: > 0 } shared)
            {
                isEdge[shared.Start - range.Start] = isEdge[shared.End - range.Start] = true;
            }
        }

        isEdge[^1] = true;
        var found = new List<(IntervalRange, T)>();
        for (var start = 0; start < range.Count; )
        {
            var end = Array.IndexOf(isEdge, true, start + 1);
            found.Add((new IntervalRange(range.Start + start, range.Start + end), valueAt(range.Start + start)));
            start = end;
        }

        (Range, stretches) = (range, [.. found]);
    }

    public IntervalRange Range { get; }

    /// <summary>They cover the range, in order.</summary>
    public IReadOnlyList<(IntervalRange Intervals, T Value)> Stretches => stretches;

    /// <summary>
    /// Turns each <paramref name="size"/> intervals into one value. Groups that lie within one stretch share theirs.
    /// </summary>
    public TGroup[] InGroupsOf<TGroup>(int size, Func<T[], TGroup> combine)
    {
        var (groups, place) = (new TGroup[Range.Count / size], 0);
        for (var g = 0; g < groups.Length; g++)
        {
            var start = Range.Start + (g * size);
            if (g > 0 && stretches[place].Intervals.Start <= start - size && start + size <= stretches[place].Intervals.End)
            {
                groups[g] = groups[g - 1];
                continue;
            }

            var values = new T[size];
            for (var i = 0; i < size; i++)
            {
                place += stretches[place].Intervals.End <= start + i ? 1 : 0;
                values[i] = stretches[place].Value;
            }

            groups[g] = combine(values);
        }

        return groups;
    }
}
