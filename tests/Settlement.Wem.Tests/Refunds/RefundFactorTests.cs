using System.Globalization;

namespace Settlement.Wem.Tests.Refunds;

/// <summary>Clause 4.26.1.</summary>
public sealed class RefundFactorTests
{
    private const string Tuesday = "2016-10-04 09:00";

    // COAL loses 100 MW at Y = 10, so the refund is 1,000 × the factor. Its floor is 0.25 + 0.75 / 4,320.
    [Theory]
    [InlineData(0, 6_000)]
    [InlineData(749, 6_000)]
    [InlineData(750, 6_000)]
    [InlineData(751, 5_992.33)] // 6 - 5.75 / 750
    [InlineData(1_125, 3_125)]
    [InlineData(1_499, 257.67)] // 0.25 + 5.75 / 750
    [InlineData(1_500, 250.17)]
    [InlineData(1_501, 250.17)]
    public async Task The_factor_falls_from_6_at_750_MW_spare_to_the_floor_at_1500(decimal spare, decimal refund)
    {
        var month = await new Scenario()
            .Generator("COAL", "ALPHA", 100, runningAt: 100)
            .Generator("GAS", "BETA", 2_000, runningAt: 2_000 - spare)
            .Outage("COAL", Tuesday, 100)
            .Settle();

        Assert.Equal(spare, month.Spare(Tuesday));
        Assert.Equal(Math.Round(11.75m - (5.75m * spare / 750), 10), Math.Round(month.Interval(Tuesday).DynamicFactor.Value, 10));
        Assert.Equal(refund, month.Deficit("COAL"));
    }

    [Fact]
    public async Task The_floor_rises_with_forced_outages_in_earlier_months()
    {
        var month = await Plentiful()
            .Generator("COAL", "ALPHA", 100)
            .Outage("COAL", "2016-08-01 08:00", 100, intervals: 2_159)
            .Outage("COAL", "2016-09-20 08:00", 100, intervals: 48, OutageKind.Planned)
            .Outage("COAL", Tuesday, 100)
            .Settle();

        // Forced out for 2,160 of 4,320 intervals: the floor is 1 - 0.75 × 0.5, and the refund 0.625 × 10 × 100.
        Assert.Equal(625, month.Deficit("COAL"));
        await month.MatchesSnapshot();
    }

    [Theory]
    [InlineData(4_319, 1_081.50)] // 4,320 × (0.25 + 0.75 × 2 / 4,320)
    [InlineData(4_320, 1_080.75)] // 4,320 × (0.25 + 0.75 × 1 / 4,320)
    public async Task The_floor_looks_back_over_4320_intervals_including_its_own(int intervalsEarlier, decimal refund)
    {
        foreach (var now in new[] { "2016-10-01 08:00", "2016-11-01 07:30" })
        {
            var earlier = Dates
                .At(now)
                .AddMinutes(-30 * intervalsEarlier)
                .ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

            var month = await Plentiful()
                .Generator("COAL", "ALPHA", 432)
                .Outage("COAL", earlier, 432)
                .Outage("COAL", now, 432)
                .Settle();

            Assert.Equal(refund, month.Deficit("COAL"));
        }
    }

    // 100 MW of credits on 200 MW of plant, wholly out for one interval.
    [Theory]
    [InlineData(true, 250.17)] // 1,000 × (0.25 + 0.75 × 100 / (4,320 × 100))
    [InlineData(false, 250.09)] // 1,000 × (0.25 + 0.75 × 100 / (4,320 × 200))
    public async Task The_floor_measures_outages_against_credits_only_if_certified_by_capability(
        bool byCapability,
        decimal refund
    )
    {
        var month = await Plentiful()
            .Generator("COAL", "ALPHA", 100, sentOut: 200)
            .Change("COAL", "2016-06-02", row =>
                row with
                {
                    CertifiedBy = byCapability ? Certification.Capability : Certification.RelevantLevel,
                }
            )
            .Outage("COAL", Tuesday, 200)
            .Settle();

        Assert.Equal(refund, month.Deficit("COAL"));
    }

    [Fact]
    public async Task A_new_unit_is_judged_only_on_the_intervals_since_it_was_registered()
    {
        var month = await Plentiful().Generator("COAL", "ALPHA", 100, from: "2016-10-04").Outage("COAL", Tuesday, 100).Settle();

        // Out for one of its three intervals: 0.25 + 0.75 / 3.
        Assert.Equal(500, month.Deficit("COAL"));
    }

    [Theory]
    [InlineData("2016-10-04 07:30", 0.25)]
    [InlineData("2016-10-04 08:00", 1.5)]
    [InlineData("2016-10-04 21:30", 1.5)]
    [InlineData("2016-10-04 22:00", 0.25)]
    [InlineData("2016-10-07 12:00", 1.5)] // Friday
    [InlineData("2016-10-08 12:00", 0.75)] // Saturday
    [InlineData("2016-10-09 12:00", 0.75)]
    [InlineData("2016-10-10 12:00", 1.5)]
    [InlineData("2016-12-01 07:30", 0.25)] // Still November's last Trading Day.
    [InlineData("2016-12-01 08:00", 4)]
    [InlineData("2017-02-01 07:30", 0.5)]
    [InlineData("2017-02-01 08:00", 6)]
    [InlineData("2017-04-01 07:30", 0.75)]
    [InlineData("2017-04-01 22:00", 0.25)]
    [InlineData("2017-12-25 12:00", 1.5)] // A holiday on a Monday.
    public async Task The_Refund_Table_changes_with_the_hour_the_day_and_the_season(string at, decimal factor) =>
        Assert.Equal(factor, await TableFactor(Dates.At(at)));

    [Theory]
    [InlineData(new[] { 4, 5, 6, 7, 8, 9, 10, 11 }, 0.25, 1.5, 0.75)]
    [InlineData(new[] { 12, 1 }, 0.5, 4, 1.5)]
    [InlineData(new[] { 2, 3 }, 0.75, 6, 2)]
    public async Task Every_month_has_the_factors_of_its_season(
        int[] months,
        decimal offPeak,
        decimal businessDay,
        decimal otherDay
    )
    {
        foreach (var month in months)
        {
            var friday = Dates.DaysOf(new DateOnly(2017, month, 1)).First(day => day.DayOfWeek == DayOfWeek.Friday).Opening();

            Assert.Equal(
                (offPeak, businessDay, otherDay),
                (await TableFactor(friday.AddHours(15)), await TableFactor(friday), await TableFactor(friday.AddDays(1)))
            );
        }
    }

    [Fact]
    public async Task The_dynamic_factor_and_rebates_commence_at_0800_on_1_October_2016()
    {
        static Scenario Market(string month) =>
            new Scenario(month)
                .Generator("COAL", "ALPHA", 90, runningAt: 90)
                .Generator("GAS", "BETA", 100, runningAt: 100)
                .Outage("COAL", "2016-10-01 07:30", 90, intervals: 2);

        var (september, october, unreformed) = (
            await Market("2016-09").Settle(),
            await Market("2016-10").Settle(),
            await Market("2016-10").Settle(Engine.OldRules)
        );

        // 0.25 × 14,880 / 1,440 × 90 off-peak; then 6 × 10 × 90, where the table gives 0.75 for a Saturday's peak.
        Assert.Equal(
            (232.50m, 0, -232.50m),
            (september.Deficit("COAL"), september.Rebate("GAS"), september.Totals.SharedCost.Dollars)
        );
        Assert.Equal((5_400, 5_400, 0), (october.Deficit("COAL"), october.Rebate("GAS"), october.Totals.SharedCost.Dollars));
        Assert.Equal(
            (675, 0, -675),
            (unreformed.Deficit("COAL"), unreformed.Rebate("GAS"), unreformed.Totals.SharedCost.Dollars)
        );
        await september.MatchesSnapshot();
    }

    [Theory]
    [InlineData("lowest_floor: 1", 1_000)]
    [InlineData("minimum: 2, maximum: 2, highest_floor: 2", 2_000)]
    public async Task A_rulebook_can_make_the_floor_or_the_whole_factor_flat(string parameters, decimal refund)
    {
        var month = await Plentiful()
            .Generator("COAL", "ALPHA", 100)
            .Outage("COAL", Tuesday, 100)
            .Settle(Engine.Reform($"refund_factor: [{{ from: 2016-10-01, {parameters} }}]"));

        Assert.Equal(refund, month.Deficit("COAL"));
    }

    // With no capacity in the window, the floor is the highest.
    [Theory]
    [InlineData(0.25, 0, 0, 1)]
    [InlineData(0.25, 1, 5, 0.4)] // 1 - 0.75 × 4/5
    [InlineData(0.5, 1, 5, 0.6)] // 1 - 0.5 × 4/5
    [InlineData(2, 0, 0, 2)]
    public void Unless_they_are_given_the_floors_go_from_the_minimum_up_to_one(
        decimal minimum,
        decimal forcedOut,
        decimal capacity,
        decimal floor
    )
    {
        var entry =
            "from: 2016-10-01, clause: 4.26.1, method: dynamic, maximum: 6, "
            + $"minimum: {minimum.ToString(CultureInfo.InvariantCulture)}, "
            + "spare_at_maximum_mw: 1, spare_at_minimum_mw: 2, floor_window_intervals: 1";
        using var scratch = new Scratch();
        var rules = Engine.Load(scratch.Write("mine.yaml", $"extends: pre-rc-2013-20\nrefund_factor: [{{ {entry} }}]"));

        Assert.Equal(
            floor,
            ((DynamicFactor)RefundFactor.Section.At(rules, TradingMonth.Of(2016, 10))).Floor(
                Megawatts.Of(forcedOut),
                Megawatts.Of(capacity)
            )
        );
    }

    /// <summary>So much spare that every factor is at its floor.</summary>
    private static Scenario Plentiful() => new Scenario().Generator("GAS", "BETA", 2_000, runningAt: 1);

    private static async Task<decimal> TableFactor(DateTime interval)
    {
        var (day, at) = (Dates.DayOf(interval), interval.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture));
        var intervals = 48 * DateTime.DaysInMonth(day.Year, day.Month);

        // With as many MW out as the month has intervals, the refund is the factor times the monthly price.
        var month = await new Scenario(day.ToString("yyyy-MM", CultureInfo.InvariantCulture))
            .Generator("COAL", "ALPHA", intervals)
            .Outage("COAL", at, intervals)
            .Settle(Engine.OldRules);
        return month.Deficit("COAL") / 14_880;
    }
}
