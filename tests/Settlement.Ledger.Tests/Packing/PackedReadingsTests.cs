using Settlement.Ledger.Packing;
using Settlement.Wem;

namespace Settlement.Ledger.Tests.Packing;

public class PackedReadingsTests
{
    [Fact]
    public void Any_month_of_readings_comes_back_with_the_file_and_line_of_each()
    {
        const long largest = 499_999_999_999;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var days = (TradingMonth.Of(2016, 1) + seed).Days;
            var sources = Enumerable
                .Range(0, random.Next(1, 200))
                .Select(i => new Source($"m\u00e8tre {i}.xlsx", i % 2 == 0 ? null : "Sheet 1", i + 1))
                .ToList();
            var (share, unit) = (seed % 4 / 3.0, (long)Math.Pow(10, random.Next(8)));
            var (meter, unpacked) = (new Meter(WemTime.Grid), new Meter(WemTime.Grid));
            foreach (var (day, i) in Intervals(days).Where(_ => random.NextDouble() < share))
            {
                meter
                    .Open(day)
                    .Set(
                        i,
                        Reading.OfMillionths(random.NextInt64(-largest, largest) / unit * unit),
                        sources[random.Next(sources.Count)],
                        random.Next(1, int.MaxValue)
                    );
            }

            PackedReadings.Unpack(PackedReadings.Pack(meter, days, entry: 999), days, unpacked);

            Assert.Equal(Listed(meter, days), Listed(unpacked, days));
        }
    }

    private static IEnumerable<(TradingDay Day, int Index)> Intervals(DayRange days) =>
        Enumerable
            .Range(0, days.Count)
            .SelectMany(d => Enumerable.Range(0, WemTime.IntervalsPerDay).Select(i => (days.First + d, i)));

    private static List<string> Listed(Meter meter, DayRange days) =>
        [.. Intervals(days).Select(at => $"{meter.On(at.Day)?.Readings[at.Index]} {meter.On(at.Day)?.OriginOf(at.Index)}")];
}
