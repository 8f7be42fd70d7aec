namespace Settlement.Wem.Tests.Series;

/// <summary>Each test holds a series to a plain array with a value for each interval, on seeded random input.</summary>
public sealed class StepSeriesTests
{
    private const int Cases = 300;
    private const int Length = 100;

    private static readonly TradingInterval Start = new(WemTime.Grid, 1_000);

    private readonly Seeded random = new(2013);

    [Fact]
    public void A_series_has_its_value_in_each_interval_and_keeps_it_as_far_as_it_says()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (series, plain) = Draw();
            for (var t = 0; t < Length; t++)
            {
                var end = Start + random.Between(t + 1, Length);
                var (intervals, value) = series.From(Start + t, end);

                Assert.Equal(plain[t], series[Start + t].Value);
                Assert.Equal(Start + t, intervals.Start);
                Assert.InRange(intervals.Count, 1, end - intervals.Start);
                Assert.Equal([value.Value], plain.Skip(t).Take(intervals.Count).Distinct());
            }

            Assert.DoesNotContain(series.Steps.Zip(series.Steps.Skip(1)), pair =>
                pair.First.Intervals.End == pair.Second.Intervals.Start && pair.First.Value == pair.Second.Value
            );
        }
    }

    [Fact]
    public void A_rolling_sum_covers_the_window_that_ends_with_its_interval()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (series, plain) = Draw();
            var window = random.Between(1, 40);
            for (var t = -3; t < Length + 45; t++)
            {
                var expected = Enumerable.Range(t + 1 - window, window).Sum(plain.ElementAtOrDefault);

                Assert.Equal(expected, series.RollingSum(window, Start + t).Value);
            }

            series.Append(new IntervalRange(Start + Length, Start + Length + 2), Megawatts.Of(5));

            Assert.Equal(plain.Sum() + 10, series.RollingSum(Length + 2, Start + Length + 1).Value);
        }
    }

    [Fact]
    public void Series_are_added_up_over_any_range()
    {
        for (var i = 0; i < Cases; i++)
        {
            var drawn = Enumerable.Range(0, random.Between(0, 4)).Select(_ => Draw()).ToList();
            var (first, count) = (random.Between(-5, 60), random.Between(0, 60));

            var totals = StepSeries.LayOut([.. drawn.Select(each => each.Series)], new(Start + first, Start + first + count));

            Assert.Equal(
                Enumerable.Range(first, count).Select(t => drawn.Sum(each => each.Plain.ElementAtOrDefault(t))),
                totals.Select(total => total.Value)
            );
        }
    }

    [Fact]
    public void Rates_times_a_series_is_the_sum_of_their_products()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (series, plain) = Draw();
            var rates = Array.ConvertAll(plain, _ => random.Quantity(0, 500));

            Assert.Equal(
                plain.Zip(rates, (quantity, rate) => quantity * rate).Sum(),
                new RateSeries(new IntervalRange(Start, Start + Length), t => rates[t]).SumTimes(series)
            );
        }
    }

    /// <summary>Half the series are sums of parts that overlap, and half are appended in order with gaps.</summary>
    private (StepSeries Series, decimal[] Plain) Draw()
    {
        var (overlaps, parts, plain) = (random.OneIn(2), new List<Step>(), new decimal[Length]);
        var (appended, end) = (new StepSeries(), 0);
        for (var left = random.Between(0, 8); left > 0; left--)
        {
            var first = overlaps ? random.Between(0, Length - 10) : end + random.Between(0, 2);
            end = first + random.Between(0, 10);
            var value = random.Pick(0, 10, 10, random.Quantity(-50, 50));
            parts.Add(new Step(new IntervalRange(Start + first, Start + end), Megawatts.Of(value)));
            for (var t = first; t < end; t++)
            {
                plain[t] += value;
            }
        }

        if (overlaps)
        {
            return (StepSeries.Sum(parts), plain);
        }

        parts.ForEach(part => appended.Append(part.Intervals, part.Value));
        return (appended, plain);
    }
}
