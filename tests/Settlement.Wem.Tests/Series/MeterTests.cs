namespace Settlement.Wem.Tests.Series;

/// <summary>Each test holds a meter to a plain dictionary, or to figures written out.</summary>
public sealed class MeterTests
{
    private static readonly IntervalGrid Grid = WemTime.Grid;
    private static readonly TradingDay First = new(10_000);
    private static readonly TradingInterval Start = Grid.FirstOf(First);
    private static readonly Source[] Files = [new("a.csv"), new("b.csv")];

    private readonly Seeded random = new(2013);

    [Fact]
    public void A_day_remembers_the_file_and_line_of_each_reading_and_a_copy_goes_its_own_way()
    {
        for (var i = 0; i < 300; i++)
        {
            var (day, plain) = (new MeterDay(Grid, First), new Dictionary<int, (Reading, Origin)>());
            var (stride, oneStrayIn) = (random.Between(-3, 3), random.Pick(3, 20, 1000));
            Fill(day, plain);
            var (copy, copied) = (day.Copy(), plain.ToDictionary());
            Fill(copy, copied);

            AssertHolds(plain, day);
            AssertHolds(copied, copy);

            void Fill(MeterDay into, Dictionary<int, (Reading, Origin)> model)
            {
                for (var left = random.Between(0, 12); left > 0; left--)
                {
                    var (index, reading) = (random.Between(0, 47), Reading.OfMillionths(random.Between(-9, 9)));
                    var origin = new Origin(
                        Files[random.OneIn(oneStrayIn) ? 1 : 0],
                        500 + (index * stride) + (random.OneIn(oneStrayIn) ? 7 : 0)
                    );
                    into.Set(index, reading, origin.Source, origin.Line);
                    model[index] = (reading, origin);
                }
            }
        }

        static void AssertHolds(Dictionary<int, (Reading, Origin)> plain, MeterDay day) =>
            Assert.Equal(
                Enumerable.Range(0, 48).Select(plain.GetValueOrDefault),
                day.Readings.Select((reading, index) => (reading, day.OriginOf(index)))
            );
    }

    // A market has millions of readings, so their lines must not be stored one by one.
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(-2)]
    public void A_day_from_evenly_spaced_lines_takes_no_memory_for_them(int stride)
    {
        var day = new MeterDay(Grid, First);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var index = 5; index < 48; index++)
        {
            day.Set(index, Reading.OfMillionths(1), Files[0], 500 + (index * stride));
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 48 * sizeof(int));
    }

    [Fact]
    public void A_meter_gives_its_readings_over_any_range_whether_they_are_in_memory_or_not()
    {
        for (var i = 0; i < 100; i++)
        {
            var (meter, plain) = Draw(Files[0]);
            var (from, count) = (random.Between(-60, 300), random.Between(1, 200));
            var range = Enumerable.Range(from, count).ToList();
            var days = plain.Keys.Select(t => First + (t / 48)).Distinct().Order().ToList();
            var wanted = new DayRange(First + random.Between(-1, 3), First + random.Between(2, 7));

            Assert.Equal(
                range.Select(plain.GetValueOrDefault),
                meter.Over(new IntervalRange(Start + from, Start + from + count))
            );
            Assert.Equal(range.Select(plain.GetValueOrDefault), range.Select(t => meter[Start + t]));
            Assert.Equal(
                range.Select(t => plain.ContainsKey(t) ? new Origin(Files[0], t + 2) : null),
                range.Select(t => meter.OriginOf(Start + t))
            );
            Assert.Equal(days, meter.Days.Select(day => day.Day));
            Assert.Equal(days.Where(wanted.Contains), meter.DaysIn(wanted).Select(day => day.Day));
            Assert.Equal(new DayRange(days[0], days[^1]), meter.Span);
            Assert.Equal(plain.Count, meter.Days.Sum(day => day.Count));
        }
    }

    [Fact]
    public void A_meter_that_joins_another_keeps_its_own_days_and_returns_the_others_copies_of_them()
    {
        for (var i = 0; i < 100; i++)
        {
            var ((meter, _), (other, _)) = (Draw(Files[0]), Draw(Files[1]));
            var (own, theirs) = (meter.Days.ToList(), other.Days.ToList());

            var shared = meter.Join(other);

            Assert.Equal(theirs.IntersectBy(own.Select(day => day.Day), day => day.Day), shared);
            Assert.Equal(
                own.UnionBy(theirs, day => day.Day).OrderBy(day => day.Day).SelectMany(Cells),
                meter.Days.SelectMany(Cells)
            );
        }

        static IEnumerable<(Reading, Origin)> Cells(MeterDay day) =>
            day.Readings.Select((reading, index) => (reading, day.OriginOf(index)));
    }

    [Fact]
    public void A_meter_shares_only_the_days_asked_for_and_leaves_them_in_or_out_of_memory()
    {
        for (var i = 0; i < 100; i++)
        {
            var ((other, _), meter, days) = (Draw(Files[0]), new Meter(Grid), new DayRange(First + 1, First + 4));

            meter.Share(other, days);

            Assert.Equal(other.DaysIn(days), meter.Days);
            Assert.Equal(other.DaysInMemory == 0 ? 0 : other.DaysIn(days).Count(), meter.DaysInMemory);
        }
    }

    [Fact]
    public void A_day_has_each_interval_whose_window_holds_a_positive_reading()
    {
        for (var i = 0; i < 300; i++)
        {
            var (meter, plain) = Draw(Files[0]);
            var (window, day) = (random.Between(1, 150), random.Between(0, 6));
            var positive = plain.Keys.Where(t => plain[t].Millionths > 0).ToList();

            Assert.Equal(
                Enumerable.Range(48 * day, 48).Where(t => positive.Exists(ran => ran <= t && ran > t - window)),
                meter
                    .AnyPositiveWithin(window, Grid.IntervalsOf(First + day))
                    .Ranges.SelectMany(range => range.Intervals)
                    .Select(t => t - Start)
            );
        }
    }

    [Theory]
    [InlineData(14 * 31, 1_000_000, false)]
    [InlineData((14 * 31) + 1, 1, true)]
    [InlineData(1, 1_000_001, true)]
    public void Readings_leave_memory_when_they_span_too_long_or_are_too_many(int days, int meterDays, bool leave) =>
        Assert.Equal(leave, OnDemandDays.AreNeededFor(days, meterDays));

    [Fact]
    public void Opening_a_day_that_is_out_of_memory_leaves_the_stored_one_alone()
    {
        var (stored, meter) = (MeterOf(0), new Meter(Grid));
        meter.LoadOnDemand(DayRange.Of(First), () => stored);
        stored.Open(First).Readings[1] = Reading.OfMillionths(5);

        meter.Open(First).Readings[2] = Reading.OfMillionths(6);

        Assert.Equal((DayRange.Of(First), 1), (meter.Span, meter.DaysInMemory));
        Assert.Equal([Reading.OfMillionths(5), Reading.OfMillionths(6)], [meter[Start + 1], meter[Start + 2]]);
        Assert.True(stored[Start + 2].IsMissing);
    }

    [Fact]
    public void Only_the_part_that_holds_a_day_is_fetched_and_the_last_three_stay_at_hand()
    {
        var (days, fetched) = (new OnDemandDays(), new List<int>());
        foreach (var part in Enumerable.Range(0, 4))
        {
            // Each part spans two days, and has readings for the first.
            days.Add(new DayRange(First + (2 * part), First + (2 * part) + 1), () =>
            {
                fetched.Add(part);
                return MeterOf(2 * part);
            });
        }

        int[] asked = [20, 0, 1, 2, 4, 0, 5, 6, 2, 0];
        var found = asked.Where(day => days.On(First + day)?.Day == First + day).ToList();

        Assert.Equal([0, 2, 4, 0, 6, 2, 0], found);
        Assert.Equal([0, 1, 2, 3, 0], fetched);
    }

    [Fact]
    public void A_meter_that_shares_its_days_keeps_one_part_at_hand()
    {
        var (listed, after, fetched) = (new Meter(Grid), new Meter(Grid), new List<int>());
        foreach (var day in Enumerable.Range(0, 2))
        {
            listed.LoadOnDemand(DayRange.Of(First + day), () =>
            {
                fetched.Add(day);
                return MeterOf(day);
            });
        }

        after.Share(listed, listed.Span);
        int[] asked = [0, 0, 1, 0];

        Assert.All(asked, day => Assert.Equal(First + day, after.On(First + day).Day));
        Assert.Equal([0, 1, 0], fetched);
        Assert.Equal(0, after.DaysInMemory);
    }

    [Fact]
    public void The_two_highest_readings_are_the_earliest_of_equals_and_a_missing_one_is_not_counted()
    {
        for (var i = 0; i < 300; i++)
        {
            var (meter, plain) = Draw(Files[0]);
            var sorted = plain
                .OrderByDescending(each => each.Value.Millionths)
                .ThenBy(each => each.Key)
                .Select(each => new StampedReading(Start + each.Key, each.Value))
                .ToList();

            Assert.Equal(
                new HighestReadings(sorted[0], sorted.ElementAtOrDefault(1), plain.Count),
                meter.Days.Aggregate(default(HighestReadings), (highest, day) => highest.With(day))
            );
        }
    }

    [Fact]
    public void A_reading_is_energy_whose_power_depends_on_the_grid_and_a_missing_one_has_none()
    {
        var reading = Reading.OfMillionths(-1_234_500_000);

        Assert.Equal((-1_234.5m, "-1,234.5 MWh"), (reading.MegawattHours, reading.ToString()));
        Assert.Equal(
            (-1_234.5m * 12, -1_234.5m * 2),
            (reading.AveragePower(12).Value, new StampedReading(Start, reading).Power.Value)
        );
        Assert.Equal((false, "no reading"), (Reading.OfMillionths(0).IsMissing, Reading.Missing.ToString()));
        Assert.Equal(
            "A missing reading was used.",
            Assert.Throws<InvalidOperationException>(() => Reading.Missing.AveragePower(2)).Message
        );
    }

    private static Meter MeterOf(int day)
    {
        var meter = new Meter(Grid);
        meter.Open(First + day);
        return meter;
    }

    /// <summary>A few readings over six days, by interval from the start. Half of the meters are out of memory.</summary>
    private (Meter Meter, Dictionary<int, Reading> Plain) Draw(Source file)
    {
        var (meter, plain) = (new Meter(Grid), new Dictionary<int, Reading>());
        for (var left = random.Between(1, 9); left > 0; left--)
        {
            var t = random.Between(0, (6 * 48) - 1);
            plain[t] = Reading.OfMillionths(random.Between(-3, 3));
            meter.Open(First + (t / 48)).Set(t % 48, plain[t], file, t + 2);
        }

        if (random.OneIn(2))
        {
            var stored = new Meter(Grid);
            meter.MoveOutOfMemory(days =>
            {
                Array.ForEach(days, day => stored.Put(day));
                return () => stored;
            });
            Assert.Equal(0, meter.DaysInMemory);
        }

        return (meter, plain);
    }
}
