using MediatR;
using Settlement.Wem.Weekly;
using Settlement.Wem.Weekly.Amounts;
using Settlement.Wem.Weekly.Market;
using Settlement.Wem.Weekly.Pricing;
using Settlement.Wem.Weekly.Refunds;
using static System.FormattableString;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>The edges of the weekly clauses, and what no output file shows. <see cref="SmallWeek"/> explains the $60.</summary>
public sealed class WeekClauseTests : IDisposable
{
    private const string Trip = "O1,GEN_1,forced,2023-10-02 12:00,2023-10-02 12:30,0,2023-10-02 12:10";
    private const string SecondTrip = "O2,GEN_1,forced,2023-10-04 12:00,2023-10-04 12:30,0,2023-10-04 12:10";

    private readonly WeekFiles week = SmallWeek.Create();

    public void Dispose() => week.Dispose();

    // The band rises by 1.25% and then by 2.75%: 114,000 to 115,425 to 118,599.19, and 140,000 to 141,750 to 145,648.13.
    [Theory]
    [InlineData(2020, 120_000, null)]
    [InlineData(2021, 100_000, "$114,000.00")]
    [InlineData(2022, 120_000, "$120,000.00")]
    [InlineData(2022, 150_000, "$141,750.00")]
    [InlineData(2023, 100_000, "$118,599.19")]
    [InlineData(2023, 150_000, "$145,648.13")]
    [InlineData(2026, 140_000, "$140,000.00")]
    [InlineData(2027, 140_000, null)]
    public void The_transitional_price_is_held_within_the_band_of_a_year_that_has_one(
        int year,
        int price,
        string? transitional
    ) =>
        Assert.Equal(
            transitional,
            TransitionalRule
                .Section.At(Engine.Load("wem-2023"), TradingMonth.Of(2023, 10))
                .Price(new CapacityYear(year), Money.Round(price))
                ?.ToString()
        );

    [Fact]
    public void The_band_may_be_a_single_price_and_no_narrower()
    {
        Assert.Equal(Money.Round(145_648.13m), Band(140_000).Price(new CapacityYear(2023), Money.Zero));
        Assert.EndsWith(
            "line 4: band_ceiling must not be below band_floor.",
            Assert.Throws<RefusedException>(() => Band(140_001)).Message
        );

        static TransitionalRule Band(int floor) =>
            TransitionalRule.Section.At(
                Engine.Reform(
                    Invariant($"transitional_price:\n  - from: 2023/24\n    band_ceiling: 140000\n    band_floor: {floor}"),
                    of: "wem-2023"
                ),
                TradingMonth.Of(2023, 10)
            );
    }

    [Fact]
    public async Task A_facility_with_no_price_is_never_priced_at_zero()
    {
        var rate = (await week.Workings()).Days[0].Refunds;
        var unpriced = rate.Facilities[0].Facility.Registration with { Basis = PriceBasis.Fixed };

        Assert.Equal(
            "GEN has no price in 2023/24.",
            Assert.Throws<InvalidOperationException>(() => rate.Rates.Prices.AnnualOf(unpriced)).Message
        );
    }

    [Fact]
    public async Task A_planned_outage_counts_by_its_share_of_the_credits_from_the_first_day_of_the_market()
    {
        // 25 of 100 MW are out for three Trading Intervals. The forced outage adds nothing.
        week.Add("component-outages", "P1,GEN_1,planned,2023-10-01 12:00,2023-10-01 13:30,75,2023-09-01 09:00")
            .Add("component-outages", "F1,GEN_1,forced,2023-10-01 15:00,2023-10-01 16:00,0,2023-10-01 15:05");

        var count = (await week.Workings()).Record.Counts["GEN_1"];

        Assert.Equal((0, 0.75m), (count.InWindowBefore(WeekTime.FirstDay), count.InWindowBefore(WeekTime.FirstDay + 1)));
        Assert.Equal(
            (0.75m, 0),
            (count.InWindowBefore(WeekTime.FirstDay + 1_000), count.InWindowBefore(WeekTime.FirstDay + 1_001))
        );
    }

    [Fact]
    public async Task The_floors_window_loses_an_outage_90_days_after_it_gained_it()
    {
        week.Replace("registrations", "GEN", "GEN,A,scheduled,2023-01-01")
            .Replace("components", "GEN_1", "GEN_1,GEN,non_intermittent,2023-01-01,,100,100")
            .Add("component-outages", "O0,GEN_1,forced,2023-07-04 08:30,2023-07-04 09:30,70,2023-07-04 08:35")
            .Add("component-outages", Trip);

        var day = (await week.Workings()).Days[1].Refunds.Facilities[0].Facility;

        // On 2 October the two intervals of 30 MW leave at 08:30 and 09:00, and the trip of 100 MW enters at 12:00.
        Assert.Equal([60m, 30, 0, 0, 0, 0, 0, 0, 100], Enumerable.Range(0, 9).Select(t => day.WindowSums(t).ForcedOut));
        Assert.Equal(4_320 * 100, day.WindowSums(8).Credits);
    }

    [Fact]
    public async Task The_highest_readings_start_with_operation_in_whatever_order_the_days_are_asked_for()
    {
        week.Add("metering", "GEN,2023-09-30 12:00,49")
            .Add("metering", "GEN,2023-09-30 12:30,49")
            .Replace("metering", "GEN,2023-10-01 20:00", "GEN,2023-10-01 20:00,30")
            .Replace("metering", "GEN,2023-10-03 20:00", "GEN,2023-10-03 20:00,23");
        var record = (await week.Workings()).Record.Facilities[0];
        int[] days = [2, 2, 0, -3, 1, 6];

        Assert.Equal(
            [(23m, 3 * 48), (23, 3 * 48), (20, 48), (0, 0), (20, 2 * 48), (23, 7 * 48)],
            days.Select(day => record.HighestThrough(WeekTime.FirstDay + day))
                .Select(highest => (highest.Second?.Reading.MegawattHours ?? 0, highest.Count))
        );
    }

    [Fact]
    public async Task With_no_obligation_no_offer_is_lacking_and_the_STEM_requires_nothing_even_of_a_buyer()
    {
        week.Add("exemptions", "GEN,commissioning_test,2023-10-03 12:00,2023-10-03 13:00")
            .Add("stem", "A,2023-10-03 12:00,-10,0,0");

        // A week has 2,016 Dispatch Intervals, and the test takes 12.
        Assert.Contains(
            "GEN has an obligation but no offered_mw in 2,004 Dispatch Intervals",
            (await week.Run()).Succeeded().Errors
        );
        Assert.Equal(0, await week.RefundOf("A"));
    }

    [Theory]
    [InlineData("2023-09-02 12:00", 0)]
    [InlineData("2023-09-02 12:30", 100 * 60)]
    public async Task A_rebate_needs_a_reading_in_the_1440_intervals_that_end_with_its_own(string lastRan, int rebate)
    {
        using var idle = SmallWeek.Create(output: 0);
        idle.Add("component-outages", Trip).Add("metering", "OTHER", lastRan, 1);

        (await idle.Run()).Succeeded();

        Assert.Equal([rebate], idle.Column("statements", "B", "capacity_rebate"));
    }

    [Fact]
    public async Task A_cap_carries_what_was_asked_of_it_and_is_shown_only_to_a_sole_owner()
    {
        // The cap is 100 × 178,560, so 9,000 is left. Each trip would cost 6,000.
        week.Add("opening-refunds", "2023-10-01,facility,GEN,17847000")
            .Add("component-outages", Trip)
            .Add("component-outages", SecondTrip);
        var workings = await week.Workings();
        week.Replace("registrations", "GEN", "GEN,A,scheduled,2023-10-01,2023-10-02", "GEN,B,scheduled,2023-10-03");

        Assert.Equal(
            [("GEN", 17_856_000m, 17_847_000m, 12_000m), ("A", 17_856_000, 0, 9_000)],
            workings.Result.CapsOf("A").Select(cap => (cap.Cap.Id, cap.Limit.Dollars, cap.Before.Dollars, cap.Asked.Dollars))
        );
        Assert.Equal(
            [9_000m, 3_000, 3_000, 0, 0, 0, 0],
            workings.Days.Select(day => day.Refunds.Facilities[0].Deficits.LeftAfter.Dollars)
        );
        Assert.Equal("refunds of $9,000.00", workings.Result.Headline);
        Assert.Equal(["A"], (await week.Workings()).Result.CapsOf("A").Select(cap => cap.Cap.Id));
    }

    [Fact]
    public async Task One_participant_settles_on_the_published_spare_capacity_and_need_not_balance()
    {
        week.Add("component-outages", Trip);
        foreach (var t in Plain.Days(Plain.MarketStart, Plain.MarketStart.AddDays(6)).SelectMany(Plain.HalfHours))
        {
            week.Add("spare", Plain.Minute(t), 1125);
        }

        (await Tool.Run("run", "2023-10-01", "--data", week.Write(), "--own", "A", "--out", week.Scratch["out"])).Succeeded();

        // The factor is 3.125 at 1,125 MW, and Y is $10.
        Assert.Equal([-100 * 3.125m * 10], week.Column("statements", "A", "capacity_cost_refund"));
    }

    // Three participants and two facilities allow 7 × (6 × 3 + 2 + 3) = 161 cents.
    [Theory]
    [InlineData(161, true)]
    [InlineData(-161, true)]
    [InlineData(162, false)]
    [InlineData(-162, false)]
    public void Rounding_explains_a_few_cents_for_each_day(int cents, bool balances)
    {
        var (security, undistributed, unrecovered) = (Money.Round(500), Money.Round(-70), Money.Round(9));
        var totals = new WeekTotals(
            default,
            default,
            default,
            default,
            security,
            undistributed,
            unrecovered,
            Money.Round(500 - 70 + 9 + (cents / 100m))
        );

        Assert.Equal((cents / 100m, balances), (totals.Rounding.Dollars, totals.Balances(participants: 3, facilities: 2)));
    }

    [Fact]
    public async Task A_week_whose_parts_do_not_fit_together_is_not_settled()
    {
        var quiet = await week.Workings();
        var tripped = await week.Add("component-outages", Trip).Workings();
        var refunds = new WeekRefunds([.. tripped.Days.Select(day => day.Refunds)], []);
        var amounts = new DetermineWeekAmounts(quiet.Result.Period, refunds, [.. quiet.Days.Select(day => day.Rebates)]);
        var ofOneDay = new DetermineWeekRefunds(
            amounts.Week,
            [refunds.Days[0].Market],
            [new decimal[48]],
            quiet.Years,
            quiet.Opening
        );
        using var session = Engine.Open();

        Assert.Equal(
            "The week of 2023-10-01 does not balance: -$6,000.00 is left over, more than rounding can explain.",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => session.Send(amounts))).Message
        );
        await Refused(amounts with { Rebates = [amounts.Rebates[0]] }, "the refunds and rebates of each of its days");
        await Refused(
            new DetermineWeekAmounts(amounts.Week, new([refunds.Days[0]], []), [amounts.Rebates[0]]),
            "the refunds and rebates of each of its days"
        );
        await Refused(ofOneDay with { Spare = [] }, "the spare capacity of every Trading Interval");
        await Refused(ofOneDay with { Spare = [new decimal[47]] }, "the spare capacity of every Trading Interval");

        async Task Refused<T>(IRequest<T> request, string lack) =>
            Assert.Equal(
                $"The week of 2023-10-01 needs {lack}.",
                (await Assert.ThrowsAsync<RefusedException>(() => session.Send(request))).Message
            );
    }

    [Fact]
    public async Task A_week_is_read_back_from_its_tables_and_is_abridged_to_its_tightest_intervals()
    {
        IPeriodResult result = (
            await week.Add("component-outages", Trip).Add("daily-costs", "2023-10-05,security_other,,70").Workings()
        ).Result;
        var stored = result
            .Tables()
            .ToDictionary(
                table => table.Name,
                table =>
                    table
                        .Rows.Select(row => new StoredRow(
                            table.Columns.Index().ToDictionary(column => column.Item, column => column.Index),
                            Array.ConvertAll(row, Cell.Text)
                        ))
                        .ToList()
            );

        Assert.Equal(Engine.Lines(result), Engine.Lines(WeekTables.Read(result.Period, stored, result.Caps)));
        Assert.Equal([1, 2, 2, 1, 1], result.Tables().Select(table => table.NamingColumns));
        Assert.Equal(
            [-6_000m, 0, 0],
            result.StatementsOn(WeekTime.FirstDay + 1).Select(day => day[WeekLine.CapacityCostRefund].Dollars)
        );
        Assert.Equal(
            [60m, 120, 120, 120, 120],
            ((WeekResult)result.Abridged()).Intervals.Select(interval => interval.Spare.Value)
        );
    }

    /// <summary><c>FreshProcessTests</c> says why this takes a process of its own.</summary>
    [Fact]
    public async Task Every_section_and_method_is_known_by_its_name_and_only_prices_must_change_in_October()
    {
        var rules = week.Scratch.Write(
            "mine.yaml",
            "extends: wem-2023\ntransitional_price: [{ from: 2024-01-01, method: none }]"
        );

        Assert.Contains(
            "line 2: transitional_price governs a whole Capacity Year",
            Assert.Single((await Tool.RunFresh("rules", "show", rules)).Refused().Errors.Split("error:")[1..])
        );
    }
}
