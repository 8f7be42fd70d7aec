namespace Settlement.Core.Series;

/// <summary>Dollars for a MW in each interval of a range. It keeps running totals, so a step costs one multiplication.</summary>
internal sealed class RateSeries
{
    private readonly TradingInterval start;
    private readonly decimal[] sumsBefore;

    /// <param name="rate">The rate of an interval, which is counted from the start of <paramref name="range"/>.</param>
    public RateSeries(IntervalRange range, Func<int, decimal> rate)
    {
        (start, sumsBefore) = (range.Start, new decimal[range.Count + 1]);
        for (var t = 0; t < range.Count; t++)
        {
            sumsBefore[t + 1] = sumsBefore[t] + rate(t);
        }
    }

    /// <summary><c>Σt rate(t) · quantity(t)</c>. Every step of the quantity must lie within the range.</summary>
    public decimal SumTimes(StepSeries quantity)
    {
        decimal sum = 0;
        for (var i = 0; i < quantity.Steps.Count; i++)
        {
            var (intervals, value) = quantity.Steps[i];
            sum += value.Value * (sumsBefore[intervals.End - start] - sumsBefore[intervals.Start - start]);
        }

        return sum;
    }
}
