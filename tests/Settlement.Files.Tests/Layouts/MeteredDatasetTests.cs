using NodaTime;
using Settlement.Files.Writing;

namespace Settlement.Files.Tests.Layouts;

/// <summary>Metering on grids that no shipped market has.</summary>
public class MeteredDatasetTests
{
    private const string Header = "unit,interval,mwh\n";

    private static readonly Dataset Output = Metered("output", new IntervalGrid(5, Offset.FromHours(10), new LocalTime(4, 0)));
    private static readonly Dataset Demand = Metered("demand", new IntervalGrid(15, "Europe/Berlin", LocalTime.Midnight));

    [Theory]
    [InlineData("2024-03-01 03:55")]
    [InlineData("2024-03-01T03:55:00")]
    [InlineData("2024-02-29 17:55+00:00")]
    [InlineData("2024-02-29 12:55:00-05:00")]
    [InlineData("2024-02-29T17:55Z")]
    [InlineData("1 March 2024 3:55 am")]
    public void The_last_five_minutes_of_a_day_are_its_288th_reading(string typed)
    {
        var day = Assert.Single(Of(Output, $"A,{typed},2\n").Facts.MeterOf(Output, "A").Days);

        Assert.Equal(("2024-02-29", 2m), (day.Day.ToString(), day.Readings[287].MegawattHours));
    }

    [Theory]
    [InlineData("2024-03-01 03:57", "2024-03-01 03:57 is not on a five-minute mark.")]
    [InlineData("2024-03-01 03:55 AWST", "\"2024-03-01 03:55 AWST\" is not a date.")]
    public void A_time_that_is_not_of_the_grid_is_refused(string typed, string cause) =>
        Of(Output, $"A,{typed},2\n").Refuses($"a.csv line 2, column interval: {cause}");

    [Theory]
    [InlineData("2024-03-01 03:30")]
    [InlineData("1 March 2024 3:30 am")]
    public void A_negative_reading_that_its_column_forbids_is_refused_whether_or_not_its_row_is_clean(string time) =>
        Of(Output, $"A,{time},-2\n").Refuses("a.csv line 2, column mwh: -2 is negative");

    // Sixteen months are more than are kept in memory, and hold a day of 23 hours and one of 25.
    [Fact]
    public void Readings_over_changes_of_the_clocks_keep_their_values_and_lines_out_of_memory()
    {
        var random = new Random(16);
        var days = new DayRange(TradingMonth.Of(2023, 8).FirstDay, TradingMonth.Of(2024, 11).Days.Last);
        var intervals = Demand.Grid.IntervalsOf(days).Intervals.ToList();
        var rows = intervals.ConvertAll(interval => $"A,{interval},{Cell.Text(random.Next(1, 1000))}");

        var facts = Of(Demand, string.Join('\n', rows)).Facts;

        var meter = facts.MeterOf(Demand, "A");
        Assert.True(meter.DaysInMemory < days.Count / 2);
        Assert.Equal(rows, FactFiles.TableOf(Demand, facts).Rows.Select(Read.Line));
        Assert.Equal(Enumerable.Range(2, rows.Count), intervals.Select(interval => meter.OriginOf(interval).Line));
    }

    [Fact]
    public void A_change_is_found_anywhere_in_a_day_of_288_readings()
    {
        var before = Of(Output, "A,2024-03-01 04:00,1\nA,2024-03-01 12:20,1\n").Facts;
        var after = Of(Output, "A,2024-03-01 04:00,1\nA,2024-03-01 12:20,2\nA,2024-03-02 03:55,3\n").Facts;

        var change = Assert.IsType<ReadingChange>(Assert.Single(FactChange.Between(before, after)));
        change.ApplyTo(before);

        Assert.Equal("output A: 2 readings from 2024-03-01 12:20 to 2024-03-02 04:00", change.ToString());
        Assert.Equal(1, Assert.Single(change.Days).Tally.New);
        Assert.Empty(FactChange.Between(before, after));
    }

    [Fact]
    public void Two_datasets_keep_their_own_meters_for_one_code()
    {
        var facts = Of(Output, "A,2024-03-01 04:00,1\n").Facts;

        Assert.Empty(facts.MeterOf(Demand, "A").Days);
        Assert.Equal([("demand", 0), ("output", 1)], facts.Metering.Select(each => (each.Dataset.Name, each.Meter.Days.Count())));
    }

    private static Dataset Metered(string name, IntervalGrid grid) =>
        new(
            name,
            "",
            new Column("unit", ColumnKind.Code).Identity,
            new Column("interval", ColumnKind.Interval) { Grid = grid }.Identity,
            new Column("mwh", ColumnKind.Energy)
        )
        {
            IsMetered = true,
        };

    private static Read Of(Dataset dataset, string rows) => Read.Text(Header + rows, Tool.Markets.Default, [dataset]);
}
