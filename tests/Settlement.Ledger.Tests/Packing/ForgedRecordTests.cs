using Settlement.Core.Channels;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;
using Settlement.Wem;

namespace Settlement.Ledger.Tests.Packing;

/// <summary>Records whose hashes are good and whose content is not.</summary>
public class ForgedRecordTests
{
    private static readonly IntervalGrid Grid = WemTime.Grid;
    private static readonly DayRange Day = DayRange.Of(TradingMonth.Of(2021, 11).FirstDay);
    private static readonly ReadingsRecord Record = new()
    {
        Sequence = 7,
        Facility = "A",
        Month = Day.First.Month.Number,
        Packed = [],
    };

    [Theory]
    [InlineData("UPDATE Readings SET Packed = x'00'", "the readings of")]
    [InlineData("""UPDATE Facts SET Cells = '{"facility": 1}' WHERE Dataset = 'outages'""", "the outages row from")]
    [InlineData(
        "UPDATE Facts SET Cells = REPLACE(Cells, '2016-10-', '2016-13-') WHERE Dataset = 'outages'",
        "the outages row from"
    )]
    public async Task A_run_names_the_record_that_it_cannot_read(string forgery, string record)
    {
        using var ledger = await TestLedger.Imported(Provider.Sqlite);
        using var tamperer = new Tamperer(ledger);
        tamperer.Execute(forgery);
        tamperer.Reseal();

        var errors = (await ledger.Run("run", "2016-10")).Errors;

        Assert.Matches($"The ledger is damaged: in entry 1, {record} .* cannot be read", errors);
    }

    [Fact]
    public void A_length_or_count_that_the_bytes_cannot_hold_allocates_nothing()
    {
        byte[] tooLong = [.. Gzip.Pack([1])[..^4], 0, 0, 0, 0x70];
        var tooMany = Gzip.Pack([3, 30, 0xFF, 0xFF, 0xFF, 0x7F]);
        var before = GC.GetAllocatedBytesForCurrentThread();

        AssertRefused(() => Gzip.Unpack(tooLong));
        AssertRefused(() => PackedReadings.Unpack(tooMany, Day, new Meter(Grid)));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Fact]
    public void An_interval_outside_the_calendar_is_refused() =>
        // One source, and one row whose step in time is the largest there is.
        AssertRefused(() =>
            PackedSeries.Unpack(
                Gzip.Pack([4, 30, 1, 0, 0, 7, 1, 0xFF, 0xFF, 0xFF, 0xFF, 7, 0, 2, 1]),
                new IntervalSeries(Grid, width: 1)
            )
        );

    [Fact]
    public void A_channels_day_that_is_taken_can_always_be_added_up()
    {
        var (random, bytes) = (new Random(22), new byte[ChannelDay.MostBytes(Grid.PerDay)]);
        var length = ChannelDay.Pack(
            [.. Enumerable.Range(0, 48).Select(i => i * 1_000_000_000_000L)],
            [.. Enumerable.Repeat(Quality.Estimated, 48)],
            zeros: 9,
            bytes
        );
        var sound = ChannelChunks.Pack(
            [
                new ChannelDay(
                    new Channel("M", "E1", "E1", new Source("a")),
                    Day.First,
                    Updated: 0,
                    Line: 2,
                    bytes.AsMemory(0, length)
                ),
            ],
            Grid,
            entry: 7
        );
        Assert.Equal(47 * 48 / 2, Assert.Single(ChannelChunks.Unpack(sound, Grid)).Total(Grid));

        var refused = 0;
        for (var i = 0; i < 1000; i++)
        {
            var forged = sound.ToArray();
            forged[random.Next(forged.Length)] = (byte)random.Next(256);
            try
            {
                Record
                    .Unpacked(_ => ChannelChunks.Unpack(forged, Grid))
                    .FindAll(day => !day.IsWithdrawn)
                    .ForEach(day => day.Total(Grid));
            }
            catch (LedgerDamagedException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 999);
    }

    private static void AssertRefused(Func<object> unpack) =>
        Assert.Equal(
            "in entry 7, the readings of A for 2021-11 cannot be read",
            Assert.Throws<LedgerDamagedException>(() => Record.Unpacked(_ => unpack())).Finding
        );
}
