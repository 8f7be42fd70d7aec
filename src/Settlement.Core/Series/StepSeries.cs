namespace Settlement.Core.Series;

/// <summary>A quantity that is the same in each of a range of intervals.</summary>
internal readonly record struct Step(IntervalRange Intervals, Megawatts Value);

/// <summary>
/// A quantity that changes in steps, and is zero wherever it has none. The work grows with the number of steps, not with their
/// length.
/// </summary>
internal sealed class StepSeries
{
    private readonly List<Step> steps = [];
    private Megawatts[]? sumsBeforeSteps;

    /// <summary>The steps are in order, none is empty, and two that touch differ in value.</summary>
    public IReadOnlyList<Step> Steps => steps;

    public Megawatts this[TradingInterval interval] => From(interval, interval + 1).Value;

    /// <summary>The sum, in each interval, of quantities that may overlap and may be in any order.</summary>
    public static StepSeries Sum(List<Step> parts)
    {
        // Each part has two edges: an even one at its start and an odd one at its end.
        var (times, edges) = (new int[2 * parts.Count], new int[2 * parts.Count]);
        for (var edge = 0; edge < edges.Length; edge++)
        {
            var range = parts[edge / 2].Intervals;
            (times[edge], edges[edge]) = (range.Start.Number + (edge % 2 * range.Count), edge);
        }

        Array.Sort(times, edges);
        var (sum, value) = (new StepSeries(), Megawatts.Zero);
        for (var i = 0; i + 1 < edges.Length; i++)
        {
            value += parts[edges[i] / 2].Value * (edges[i] % 2 == 0 ? 1 : -1);
            var start = parts[edges[i] / 2].Intervals.Start with { Number = times[i] };
            sum.Append(new IntervalRange(start, start with { Number = times[i + 1] }), value);
        }

        return sum;
    }

    /// <summary>The sum of all the series in each interval of <paramref name="range"/>.</summary>
    public static Megawatts[] LayOut(StepSeries[] series, IntervalRange range)
    {
        // Each step is entered as a rise at its start and a fall at its end, and one pass then adds them up.
        var totals = new Megawatts[range.Count];
        foreach (var each in series)
        {
            foreach (var (intervals, value) in each.steps)
            {
                if (intervals.Within(range) is { Count: > 0 } shared)
                {
                    totals[shared.Start - range.Start] += value;
                    if (shared.End < range.End)
                    {
                        totals[shared.End - range.Start] -= value;
                    }
                }
            }
        }

        for (var t = 1; t < totals.Length; t++)
        {
            totals[t] += totals[t - 1];
        }

        return totals;
    }

    /// <summary>Adds a step, which must not start before the last one ends.</summary>
    public void Append(IntervalRange intervals, Megawatts value)
    {
        if (intervals.Count == 0)
        {
            return;
        }

        sumsBeforeSteps = null;
        if (steps is [.., var last] && last.Intervals.End == intervals.Start && last.Value == value)
        {
            steps[^1] = new Step(last.Intervals with { End = intervals.End }, value);
        }
        else
        {
            steps.Add(new Step(intervals, value));
        }
    }

    /// <summary>The value at <paramref name="start"/>, up to the next edge of a step or else <paramref name="end"/>.</summary>
    public Step From(TradingInterval start, TradingInterval end)
    {
        var (range, place) = (new IntervalRange(start, end), CountEndedBy(start));
        if (place == steps.Count)
        {
            return new Step(range, Megawatts.Zero);
        }

        var (next, value) = steps[place];
        return next.Contains(start)
            ? new Step(range.Within(next), value)
            : new Step(range.Within(new IntervalRange(start, next.Start)), Megawatts.Zero);
    }

    /// <summary>The sum over the <paramref name="window"/> intervals that end with <paramref name="last"/>.</summary>
    public Megawatts RollingSum(int window, TradingInterval last) => SumBefore(last + 1) - SumBefore(last + 1 - window);

    private Megawatts SumBefore(TradingInterval end)
    {
        var place = CountEndedBy(end);
        var sum = (sumsBeforeSteps ??= SumsBeforeSteps())[place];
        return place == steps.Count ? sum : sum + (steps[place].Value * (steps[place].Intervals with { End = end }).Count);
    }

    private Megawatts[] SumsBeforeSteps()
    {
        var sums = new Megawatts[steps.Count + 1];
        for (var i = 0; i < steps.Count; i++)
        {
            sums[i + 1] = sums[i] + (steps[i].Value * steps[i].Intervals.Count);
        }

        return sums;
    }

    private int CountEndedBy(TradingInterval interval)
    {
        var (low, high) = (0, steps.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = steps[middle].Intervals.End <= interval ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
