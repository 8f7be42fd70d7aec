using NodaTime;
using Settlement.Ledger.Packing;
using Settlement.Pjm;
using Settlement.Wem;

namespace Settlement.Ledger.Tests.Packing;

public class ChunkFormatTests
{
    private static readonly Source Source = new("a", null, 7);
    private static readonly DayRange November = TradingMonth.Of(2021, 11).Days;
    private static readonly IntervalGrid FiveMinutes = new(5, Offset.FromHours(10), new LocalTime(4, 0));

    // This is one source: the file "a", no sheet, and entry 7.
    private static readonly byte[] Sources = [1, 1, (byte)'a', 0, 7];

    [Fact]
    public void Readings_on_any_grid_come_back_in_their_intervals()
    {
        var random = new Random(16);
        foreach (var grid in new[] { WemTime.Grid, PjmTime.Grid, FiveMinutes })
        {
            var (meter, intervals) = (new Meter(grid), grid.IntervalsOf(November));
            foreach (var interval in intervals.Intervals.Where(_ => random.Next(3) > 0))
            {
                meter
                    .Open(interval.Day)
                    .Set(interval.IndexInDay, Reading.OfMillionths(random.Next(-9999, 9999)), Source, random.Next(1, 9999));
            }

            var unpacked = PackedReadings.Unpack(PackedReadings.Pack(meter, November, entry: 9), November, new Meter(grid));

            Assert.Equal(meter.Over(intervals), unpacked.Over(intervals));
            Assert.Equal(intervals.Intervals.Select(meter.OriginOf), intervals.Intervals.Select(unpacked.OriginOf));
        }
    }

    [Fact]
    public void A_series_on_any_grid_comes_back_with_the_rows_of_its_month_only()
    {
        var random = new Random(16);
        foreach (var grid in new[] { WemTime.Grid, PjmTime.Grid, FiveMinutes })
        {
            var (series, unpacked, month) = (
                new IntervalSeries(grid, 2),
                new IntervalSeries(grid, 2),
                grid.IntervalsOf(November)
            );
            foreach (var interval in new IntervalRange(month.Start - 50, month.End + 50).Intervals.Where(_ => random.Next(3) > 0))
            {
                series.TryAdd(interval, [random.Next(-9999, 9999), IntervalSeries.Blank], Source, random.Next(1, 9999));
            }

            PackedSeries.Unpack(PackedSeries.Pack(series, November, entry: 9), unpacked);

            Assert.Equal(series.Intervals.Where(month.Contains), unpacked.Intervals);
            Assert.All(unpacked.Intervals, interval => Assert.Equal(series[interval].ToArray(), unpacked[interval].ToArray()));
            Assert.Equal(unpacked.Intervals.Select(series.OriginOf), unpacked.Intervals.Select(unpacked.OriginOf));
        }
    }

    [Fact]
    public void A_chunk_records_its_interval_length_and_is_refused_on_another()
    {
        var readings = PackedReadings.Pack(new Meter(FiveMinutes), November, entry: 9);
        var series = PackedSeries.Pack(new IntervalSeries(WemTime.Grid, 1), November, entry: 9);

        Assert.Equal([3, 5], Gzip.Unpack(readings)[..2]);
        Assert.Equal([4, 30], Gzip.Unpack(series)[..2]);
        Assert.Throws<InvalidDataException>(() => PackedReadings.Unpack(readings, November, new Meter(WemTime.Grid)));
        Assert.Throws<InvalidDataException>(() => PackedSeries.Unpack(series, new IntervalSeries(FiveMinutes, 1)));
    }

    // The scale is 100. The second of 48 intervals has source 1, a step of 5 and line 3, which zigzag coding doubles.
    [Fact]
    public void Format_1_holds_half_hours()
    {
        var day = new DayRange(November.First, November.First);
        var packed = Gzip.Pack([1, .. Sources, 100, 0, 2, .. new byte[46], 10, 6]);

        var meter = PackedReadings.Unpack(packed, day, new Meter(WemTime.Grid));

        var interval = WemTime.Grid.Parse("2021-11-01 08:30");
        Assert.Equal((5 * 100L, new Origin(Source, 3)), (meter[interval].Millionths, meter.OriginOf(interval)));
        Assert.Throws<InvalidDataException>(() => PackedReadings.Unpack(packed, day, new Meter(FiveMinutes)));
    }

    // The one row is 61 intervals after midnight UTC, from source 0 and line 3, and its quantity is 9.
    [Fact]
    public void Format_2_holds_five_minutes()
    {
        var series = new IntervalSeries(PjmTime.Grid, 1);

        PackedSeries.Unpack(Gzip.Pack([2, .. Sources, 1, 61, 0, 3, 9]), series);

        var interval = Assert.Single(series.Intervals);
        Assert.Equal(("1990-01-01 00:05-05:00", 9), (interval.ToString(), series[interval][0]));
    }
}
