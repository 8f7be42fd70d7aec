namespace Settlement.Wem.Tests.Series;

/// <summary>Each test holds a type that is kept by interval to a plain list or dictionary, on seeded random input.</summary>
public sealed class IntervalSeriesTests
{
    private const int Cases = 200;

    private static readonly TradingInterval Start = new(WemTime.Grid, 1_000);
    private static readonly Source[] Files = [new("a.csv"), new("b.csv")];

    private readonly Seeded random = new(2013);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_series_keeps_the_first_row_of_each_interval_until_it_is_removed_and_a_copy_goes_its_own_way(int width)
    {
        for (var i = 0; i < Cases; i++)
        {
            var (series, plain) = (new IntervalSeries(WemTime.Grid, width), new Dictionary<int, (long[] Row, Origin Origin)>());
            Change(series, plain);
            var (copy, copied) = (series.Copy(), plain.ToDictionary());
            Change(copy, copied);

            AssertHolds(plain, series);
            AssertHolds(copied, copy);
        }

        void Change(IntervalSeries series, Dictionary<int, (long[] Row, Origin Origin)> plain)
        {
            for (var left = random.Between(0, 30); left > 0; left--)
            {
                var (t, origin) = (random.Between(0, 40), new Origin(random.Pick(Files), random.Between(0, 99)));
                long[] row = [.. Enumerable.Range(0, width).Select(_ => (long)random.Between(-5, 5))];
                if (random.OneIn(3))
                {
                    plain.Remove(t);
                    series.Remove(Start + t);
                }
                else
                {
                    Assert.Equal(plain.TryAdd(t, (row, origin)), series.TryAdd(Start + t, row, origin.Source, origin.Line));
                }
            }
        }

        static void AssertHolds(Dictionary<int, (long[] Row, Origin Origin)> plain, IntervalSeries series)
        {
            Assert.Equal(plain.Count, series.Count);
            Assert.Equal(plain.Keys.Order(), series.Intervals.Select(interval => interval - Start));
            for (var t = -15; t < 60; t++)
            {
                Assert.Equal(plain.GetValueOrDefault(t).Row ?? [], series[Start + t].ToArray());
                Assert.Equal(plain.GetValueOrDefault(t).Origin, series.OriginOf(Start + t));
            }
        }
    }

    [Fact]
    public void An_index_finds_the_rows_that_overlap_a_range_in_order_of_start()
    {
        for (var i = 0; i < Cases; i++)
        {
            var rows = Ranges(shortest: 1);
            var index = new IntervalIndex<IntervalRange>(rows, row => row);

            Assert.Equal(rows.OrderBy(row => row.Start), index.Rows);
            Assert.All(Ranges(shortest: 1), range =>
                Assert.Equal(rows.Where(range.Overlaps).OrderBy(row => row.Start), index.Overlapping(range))
            );
        }
    }

    [Fact]
    public void An_index_looks_at_few_rows_besides_those_that_it_finds()
    {
        var looks = 0;
        var index = new IntervalIndex<int>(Enumerable.Range(0, 1_000), t =>
        {
            looks++;
            return new IntervalRange(Start + t, Start + t + 1);
        });
        looks = 0;

        Assert.Equal([500], index.Overlapping(new IntervalRange(Start + 500, Start + 501)));

        // It looks at both ends of that row, and at the start of the next.
        Assert.Equal(3, looks);
    }

    [Fact]
    public void Stretches_are_cut_only_where_an_input_starts_or_ends()
    {
        for (var i = 0; i < Cases; i++)
        {
            var (inputs, range) = (Ranges(shortest: 0), new IntervalRange(Start, Start + 36));
            var edges = inputs
                .Where(input => input.Count > 0)
                .SelectMany(input => new[] { input.Start, input.End })
                .Where(range.Contains)
                .Union([range.Start, range.End])
                .Order()
                .ToList();

            Assert.Equal(
                edges.Zip(edges.Skip(1), (start, end) => (new IntervalRange(start, end), start - Start)),
                new StretchSeries<int>(range, inputs, interval => interval - Start).Stretches
            );
        }
    }

    [Fact]
    public void Each_group_combines_its_own_intervals_and_groups_within_one_stretch_are_one_object()
    {
        for (var i = 0; i < Cases; i++)
        {
            var size = random.Pick(1, 2, 6);
            var series = new StretchSeries<int>(new IntervalRange(Start, Start + 36), Ranges(shortest: 1), interval =>
                interval - Start
            );
            var plain = series
                .Stretches.SelectMany(stretch => Enumerable.Repeat(stretch.Value, stretch.Intervals.Count))
                .Chunk(size)
                .ToList();

            var groups = series.InGroupsOf(size, values => values);

            Assert.Equal(plain, groups);
            Assert.Equal(
                plain.Zip(plain.Skip(1), (before, after) => before[0] == after[^1]),
                groups.Zip(groups.Skip(1), ReferenceEquals)
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(1_000)]
    public void Parallel_work_is_done_once_for_each_item_and_comes_back_in_order(int count)
    {
        var calls = 0;
        var results = InParallel.Map([.. Enumerable.Range(1, count)], item =>
        {
            Interlocked.Increment(ref calls);
            return -item;
        });

        Assert.Equal(Enumerable.Range(1, count).Select(item => -item), results);
        Assert.Equal(count, calls);
    }

    // Zigzag doubles a number, or doubles its size and takes one away if it is negative. A high bit says that more follows.
    [Theory]
    [InlineData(0, "00")]
    [InlineData(-1, "01")]
    [InlineData(63, "7E")]
    [InlineData(-64, "7F")]
    [InlineData(64, "8001")]
    [InlineData(-151, "AD02")]
    [InlineData(8_192, "808001")]
    [InlineData(long.MaxValue, "FEFFFFFFFFFFFFFFFF01")]
    [InlineData(long.MinValue, "FFFFFFFFFFFFFFFFFF01")]
    public void An_integer_is_stored_in_the_bytes_that_old_ledgers_have(long value, string hex)
    {
        var (bytes, written, read) = (new byte[1 + Varint.MostBytes], 1, 1);

        Varint.Put(bytes, ref written, value);

        Assert.Equal(hex, Convert.ToHexString(bytes[1..written]));
        Assert.Equal((value, written), (Varint.Take(bytes, ref read), read));
    }

    [Fact]
    public void Integers_are_counted_without_being_read_unless_the_last_is_cut_off()
    {
        var (bytes, length) = (new byte[40 * Varint.MostBytes], 0);
        for (var count = 0; count < 40; count++)
        {
            Assert.Equal(count, Varint.Count(bytes.AsSpan(0, length)));
            Varint.Put(bytes, ref length, random.Pick(0L, -64, 64, 8_192, long.MaxValue));
            Assert.Equal(-1, Varint.Count([.. bytes[..length], 0x80]));
        }
    }

    private List<IntervalRange> Ranges(int shortest) =>
        [
            .. Enumerable
                .Range(0, random.Between(0, 8))
                .Select(_ => Start + random.Between(-10, 40))
                .Select(start => new IntervalRange(start, start + random.Between(shortest, 15))),
        ];
}
