namespace Settlement.Wem.Tests.Series;

/// <summary>Each test holds the set to a plain set of numbers, on seeded random input.</summary>
public sealed class IntervalSetTests
{
    private const int Cases = 300;

    private static readonly TradingInterval Start = new(WemTime.Grid, 1_000);

    private readonly Seeded random = new(2013);

    [Fact]
    public void Ranges_added_in_any_order_give_their_union()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (set, plain) = Draw();

            AssertHolds(plain, set);
            foreach (var t in Enumerable.Range(-5, 130))
            {
                Assert.Equal(plain.Contains(t), set.Contains(Start + t));
                Assert.Equal(plain.Where(member => member <= t).Max(member => (int?)member), set.LastUpTo(Start + t) - Start);
            }
        }
    }

    [Fact]
    public void AnyWithin_has_each_interval_whose_window_holds_a_member()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (set, plain) = Draw();
            var (window, first, count) = (random.Between(1, 20), random.Between(-5, 60), random.Between(0, 90));

            AssertHolds(
                Enumerable.Range(first, count).Where(t => Enumerable.Range(t + 1 - window, window).Any(plain.Contains)),
                set.AnyWithin(window, new IntervalRange(Start + first, Start + first + count))
            );
        }
    }

    [Fact]
    public void A_meter_has_lately_run_wherever_its_window_holds_a_reading_above_zero()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (meter, window, day) = (new Meter(Start.Grid), random.Between(1, 200), (Start.Day + 5).Intervals);
            foreach (var at in Enumerable.Range(0, 6).Select(_ => day.End - random.Between(-10, 260)))
            {
                meter.Open(at.Day).Set(at.IndexInDay, Reading.OfMillionths(random.Between(-1, 2)), new Source("a.csv"), line: 1);
            }

            Assert.Equal(
                day.Intervals.Where(t =>
                    Enumerable.Range(0, window).Any(back => meter[t - back] is { IsMissing: false, Millionths: > 0 })
                ),
                meter.AnyPositiveWithin(window, day).Ranges.SelectMany(range => range.Intervals)
            );
        }
    }

    [Fact]
    public void Positive_and_missing_readings_are_found_in_a_day_of_any_length()
    {
        for (var i = 0; i < Cases; i++)
        {
            var values = Enumerable
                .Range(0, random.Between(0, 300))
                .Select(_ => random.Pick<long?>(null, -1, 0, 1, 7, 9))
                .ToList();
            Reading[] readings = [.. values.Select(value => value is null ? Reading.Missing : Reading.OfMillionths(value.Value))];
            var (positive, missing) = (new IntervalSet(), new IntervalSet());

            positive.AddPositive(Start, readings);
            missing.AddMissing(Start, readings);

            AssertHolds(Enumerable.Range(0, values.Count).Where(t => values[t] > 0), positive);
            AssertHolds(Enumerable.Range(0, values.Count).Where(t => values[t] is null), missing);
        }
    }

    private static void AssertHolds(IEnumerable<int> expected, IntervalSet set)
    {
        Assert.Equal(expected, set.Ranges.SelectMany(range => Enumerable.Range(range.Start - Start, range.Count)));
        Assert.All(set.Ranges, range => Assert.True(range.Count > 0));
        Assert.All(set.Ranges.Zip(set.Ranges.Skip(1)), pair => Assert.True(pair.First.End < pair.Second.Start));
    }

    private (IntervalSet Set, SortedSet<int> Plain) Draw()
    {
        var (set, plain) = (new IntervalSet(), new SortedSet<int>());
        for (var left = random.Between(0, 12); left > 0; left--)
        {
            var (first, count) = (random.Between(0, 100), random.Between(-2, 15));
            set.Add(new IntervalRange(Start + first, Start + first + count));
            plain.UnionWith(Enumerable.Range(first, Math.Max(0, count)));
        }

        return (set, plain);
    }
}
