using NodaTime;
using Settlement.Pjm;

namespace Settlement.Wem.Tests.Time;

public class IntervalGridTests
{
    // Five-minute intervals at UTC+10, in days that start at 04:00.
    private static readonly IntervalGrid Fixed = new(5, Offset.FromHours(10), new LocalTime(4, 0));

    // Quarter hours in days that start at 06:00, so a change of the clocks falls in the Trading Day dated the day before.
    private static readonly IntervalGrid Changing = new(15, "Europe/Berlin", new LocalTime(6, 0));

    [Fact]
    public void A_five_minute_day_has_288_intervals_from_its_own_start()
    {
        var day = Fixed.IntervalsOf(Day(2024, 2, 28));

        Assert.Equal(24 * 12, day.Count);
        Assert.Equal("2024-02-28 04:00 to 2024-02-29 04:00", day.ToString());
        Assert.Equal(Instant.FromUtc(2024, 2, 27, 18, 0), day.Start.StartInstant);
        Assert.Equal(
            (Day(2024, 2, 28), 287, (3 * 60) + 55),
            ((day.End - 1).Day, (day.End - 1).IndexInDay, (day.End - 1).MinuteOfDay)
        );
        Assert.Equal(29 * 288, Fixed.IntervalsOf(TradingMonth.Of(2024, 2)).Count);
    }

    [Fact]
    public void A_day_is_an_hour_shorter_or_longer_when_the_clocks_change()
    {
        Assert.Equal(23 * 12, PjmTime.Grid.IntervalsOf(Day(2022, 3, 13)).Count);
        Assert.Equal(25 * 12, PjmTime.Grid.IntervalsOf(Day(2021, 11, 7)).Count);
        Assert.Equal(23 * 4, Changing.IntervalsOf(Day(2024, 3, 30)).Count);
        Assert.Equal(24 * 4, Changing.IntervalsOf(Day(2024, 3, 31)).Count);
        Assert.Equal(25 * 4, Changing.IntervalsOf(Day(2024, 10, 26)).Count);
    }

    [Fact]
    public void A_repeated_hour_is_told_apart_by_its_offset()
    {
        var first = Changing.Containing(new LocalDateTime(2024, 10, 27, 2, 30));

        Assert.Equal("2024-10-27 02:30+02:00", first.ToString());
        Assert.Equal("2024-10-27 02:30+01:00", (first + 4).ToString());
    }

    // Stored ledgers hold these numbers. From 1990 to 2000 there are ten years, two of them leap years.
    [Fact]
    public void Intervals_are_counted_from_midnight_UTC_on_the_first_day_of_1990()
    {
        const int days = (10 * 365) + 2;

        Assert.Equal(days * 48, WemTime.Grid.Parse("2000-01-01 08:00").Number);
        Assert.Equal((days * 288) + (5 * 12), PjmTime.Grid.Parse("2000-01-01 00:00-05:00").Number);
    }

    [Fact]
    public void Any_interval_agrees_with_the_calendar_and_is_read_back_from_its_text()
    {
        var random = new Random(16);
        foreach (var grid in new[] { WemTime.Grid, PjmTime.Grid, Fixed, Changing })
        {
            for (var i = 0; i < 3_000; i++)
            {
                var instant = Instant.FromUtc(2000, 1, 1, 0, 0) + Duration.FromMinutes(random.Next(40 * 365 * 24 * 60));
                var clock = instant.InZone(grid.Zone).LocalDateTime;
                var date = clock.TimeOfDay < grid.DayStart ? clock.Date.PlusDays(-1) : clock.Date;

                var interval = grid.Containing(instant);

                Assert.Equal(clock.PlusMinutes(-(clock.Minute % grid.Minutes)), interval.Start);
                Assert.Equal(date, interval.Day.Date);
                Assert.Equal(interval, grid.FirstOf(interval.Day) + interval.IndexInDay);
                Assert.True(grid.IntervalsOf(interval.Day).Contains(interval));
                Assert.Equal(interval, grid.Parse(interval.ToString()));
            }
        }
    }

    [Fact]
    public void A_grid_whose_hours_or_days_would_split_an_interval_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new IntervalGrid(7, Offset.Zero, LocalTime.Midnight));
        Assert.Throws<ArgumentException>(() => new IntervalGrid(30, Offset.Zero, new LocalTime(8, 15)));
        Assert.Throws<ArgumentException>(() => new IntervalGrid(60, Offset.FromHoursAndMinutes(9, 30), LocalTime.Midnight));
    }

    [Fact]
    public void A_zone_is_looked_up_only_when_it_is_needed()
    {
        var grid = new IntervalGrid(5, "No/Such_Zone", LocalTime.Midnight);

        Assert.Throws<NodaTime.TimeZones.DateTimeZoneNotFoundException>(() => grid.FirstOf(Day(2024, 1, 1)));
    }

    private static TradingDay Day(int year, int month, int day) => TradingDay.Of(new LocalDate(year, month, day));
}
