using Settlement.Wem;
using Settlement.Wem.Input;

namespace Settlement.Files.Tests.Layouts;

/// <summary>
/// Readings that span years go to a temporary file. Whatever their order and files, each must come back with its value and its
/// line.
/// </summary>
public class OverflowFileTests
{
    private const string Header = "facility,interval,mwh\n";
    private const int Days = 800;

    private static readonly TradingInterval Start = TradingMonth.Of(2016, 10).Intervals.Start;

    public enum Saving
    {
        OneFile,
        ByCalendarMonth,
        ByDay,
        Shuffled,
        Overlapping,
    }

    [Theory]
    [InlineData(Saving.OneFile, true)]
    [InlineData(Saving.ByCalendarMonth, true)]
    [InlineData(Saving.ByDay, false)]
    [InlineData(Saving.Shuffled, false)]
    [InlineData(Saving.Overlapping, true)]
    public void Every_reading_of_a_long_run_keeps_its_value_and_its_line(Saving saving, bool isMovedOut)
    {
        var random = new Random(7);
        var readings = Enumerable
            .Range(0, Days * WemTime.IntervalsPerDay)
            .Where(_ => random.Next(6) == 0)
            .Select(t => (At: Start + t, Mwh: random.Next(-50, 500)))
            .ToArray();
        if (saving == Saving.Shuffled)
        {
            random.Shuffle(readings);
        }

        var files = readings
            .GroupBy(reading =>
                saving switch
                {
                    Saving.ByCalendarMonth or Saving.Overlapping => reading.At.ToString()[..7],
                    Saving.ByDay => reading.At.Day.ToString(),
                    _ => "all",
                }
            )
            .ToDictionary(file => $"{file.Key}.csv", file => file.ToList());
        var repeats =
            saving == Saving.Overlapping
                ? readings.Where(reading => reading.At.Day.Month.Year == 2018 && reading.At.Day.Month.MonthOfYear < 3).ToList()
                : [];

        var read = Read.Files([.. files.Append(new("again.csv", repeats)).Select(file => (file.Key, (object)Text(file.Value)))]);

        Assert.Empty(read.Errors);
        var meter = read.Facts.MetersOf(WemDatasets.Metering)["A"];
        Assert.Equal(isMovedOut, meter.DaysInMemory < Days * 3 / 4);
        Assert.Equal(readings.Length, meter.Days.Sum(day => day.Readings.Count(reading => !reading.IsMissing)));
        Assert.Equal(readings.Length, read.Batch.Tables.Sum(table => table.Taken));
        Assert.All(files, file =>
            Assert.Equal(
                file.Value.Select((reading, i) => (reading.Mwh * 1_000_000L, file.Key, i + 2)),
                file.Value.Select(reading =>
                    (
                        meter[reading.At].Millionths,
                        Path.GetFileName(meter.OriginOf(reading.At).Source.File),
                        meter.OriginOf(reading.At).Line
                    )
                )
            )
        );
    }

    [Theory]
    [InlineData("a.csv")]
    [InlineData("b.csv")]
    public void A_reading_that_contradicts_one_moved_out_of_memory_names_both_lines(string file)
    {
        var years = Text(Enumerable.Range(0, Days).Select(d => (Start + (d * WemTime.IntervalsPerDay), 1)));
        const string other = "A,2016-10-03 08:00,2\n";

        var read =
            file == "a.csv" ? Read.Files(("a.csv", years + other)) : Read.Files(("a.csv", years), ("b.csv", Header + other));

        Assert.Matches(
            $@"{file} line {(file == "a.csv" ? Days + 2 : 2)}: A has two readings for 2016-10-03 08:00: "
                + @"2 MWh here, and 1 MWh at .*a\.csv line 4\.",
            Assert.Single(read.Errors)
        );
    }

    [Fact]
    public void Settling_month_by_month_fetches_each_month_out_of_memory_once()
    {
        var (meter, fetched) = (new Meter(WemTime.Grid), new List<TradingMonth>());
        var months = Start.Day.Month.Through(Start.Day.Month + 23).ToList();
        months.ForEach(month => meter.LoadOnDemand(month.Days, () =>
            {
                fetched.Add(month);
                return new Meter(WemTime.Grid);
            }));

        months.ForEach(month => meter.Over(month.Intervals.ReachingBack(30 * WemTime.IntervalsPerDay)));

        Assert.Equal(months, fetched);
    }

    private static string Text(IEnumerable<(TradingInterval At, int Mwh)> readings) =>
        Header + string.Concat(readings.Select(reading => $"A,{reading.At},{reading.Mwh}\n"));
}
