using System.Globalization;
using CsCheck;
using NodaTime;

namespace Settlement.Wem.Tests.Time;

public sealed class TimeTests
{
    private static readonly Gen<DateTime> HalfHours = Gen.Int[0, 36_524 * 48]
        .Select(count => new DateTime(2000, 1, 1).AddMinutes(30.0 * count));

    [Fact]
    public void An_interval_knows_its_start_its_Trading_Day_and_its_Capacity_Year() => Assert.All(Seeded.Cases(HalfHours), time =>
        {
            var interval = Engine.Interval(time);
            Assert.Equal(time, interval.Start.ToDateTimeUnspecified());
            Assert.Equal(time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), interval.ToString());
            Assert.Equal(Dates.DayOf(time), interval.Day.Date.ToDateOnly());
            Assert.Equal(Dates.CapacityYearOf(Dates.DayOf(time)), interval.Day.Month.CapacityYear.StartYear);
            Assert.Equal(interval, Engine.Interval(time.AddMinutes(29)));
            Assert.Equal(interval + 1, Engine.Interval(time.AddMinutes(30)));
        });

    [Fact]
    public void Months_meet_without_gap_and_every_day_has_48_intervals_even_in_the_years_of_daylight_saving() =>
        Assert.All(TradingMonth.Of(2000, 1).Through(TradingMonth.Of(2099, 12)), month =>
        {
            Assert.Equal(48 * DateTime.DaysInMonth(month.Year, month.MonthOfYear), month.Intervals.Count);
            Assert.Equal((month + 1).Intervals.Start, month.Intervals.End);
            Assert.Equal(new LocalDateTime(month.Year, month.MonthOfYear, 1, 8, 0), month.Intervals.Start.Start);
        });

    [Theory]
    [InlineData(2016, "2016/17", "2016-10-01 to 2017-09-30")]
    [InlineData(2008, "2008/09", "2008-10-01 to 2009-09-30")]
    public void A_Capacity_Year_lasts_from_October_to_September(int start, string name, string days) =>
        Assert.Equal((name, days), (new CapacityYear(start).ToString(), new CapacityYear(start).Days.ToString()));

    [Fact]
    public void The_overlap_of_two_ranges_is_what_both_contain() => Assert.All(Seeded.Cases(Gen.Int[0, 9].Array[4]), ends =>
        {
            var (a, b) = (
                new IntervalRange(new(WemTime.Grid, ends[0]), new(WemTime.Grid, ends[1])),
                new IntervalRange(new(WemTime.Grid, ends[2]), new(WemTime.Grid, ends[3]))
            );
            var (c, d) = (new DayRange(new(ends[0]), new(ends[1])), new DayRange(new(ends[2]), new(ends[3])));
            var intervals = Enumerable
                .Range(0, 10)
                .Count(i => a.Contains(new(WemTime.Grid, i)) && b.Contains(new(WemTime.Grid, i)));
            var days = Enumerable.Range(0, 10).Count(i => c.Contains(new(i)) && d.Contains(new(i)));
            Assert.Equal((intervals, intervals > 0), (a.Within(b).Count, a.Overlaps(b)));
            Assert.Equal((days, days > 0), (c.Within(d).Count, c.Overlaps(d)));
        });
}
