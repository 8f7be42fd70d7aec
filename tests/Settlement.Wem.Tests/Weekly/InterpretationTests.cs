using System.Text.Json;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>
/// A scenario for each interpretation of the weekly rules. <see cref="SmallWeek"/> explains the $480 and the $60.
/// </summary>
public sealed class InterpretationTests : IDisposable
{
    private const string Trip = "O1,GEN_1,forced,2023-10-02 12:00,2023-10-02 12:30,0,2023-10-02 12:10";

    private readonly WeekFiles week = SmallWeek.Create();

    public void Dispose() => week.Dispose();

    [Fact]
    public async Task W1_offers_charge_levels_and_positions_that_are_not_given_charge_nothing_and_are_stated()
    {
        week.Plant("CELL,B,scheduled,2023-10-01", "storage,2023-10-01,,10,10", mw: 0);

        var warnings = (await week.Run()).Succeeded().Errors;

        // A week has 7 × 288 Dispatch Intervals, of which 7 × 48 are in the storage window, and 7 × 48 Trading Intervals.
        Assert.Equal([0], week.Column("market", "capacity_cost_refunds", "amount"));
        Assert.Contains("GEN has an obligation but no offered_mw in 2,016 Dispatch Intervals", warnings);
        Assert.Contains("CELL has a storage obligation but no charge level in 336 Dispatch Intervals", warnings);
        Assert.Contains("A has a STEM requirement but no stem row in 336 Trading Intervals", warnings);

        // An offer that is given counts: (100 − 70) × 60.
        week.Add("real-time", "GEN,2023-10-02 12:00,2023-10-02 12:30,70");
        Assert.Equal(1800, await week.RefundOf("A"));
    }

    [Fact]
    public async Task W2_each_daily_line_and_what_is_left_of_a_cap_are_rounded_and_the_monthly_price_is_not()
    {
        week.Replace("cycles", "2023/24", "2023/24,200000,200,200,100001")
            .Add("opening-refunds", "2023-10-01,facility,GEN,10000050")
            .Add("component-outages", "O1,GEN_1,forced,2023-10-02 12:00,2023-10-02 12:30,99,2023-10-02 12:10")
            .Add("component-outages", "O2,GEN_1,forced,2023-10-03 12:00,2023-10-03 12:30,99,2023-10-03 12:10");

        (await week.Run()).Succeeded();

        // A day is 100 × 100,001 / 12 / 31 = 26,881.9892. A monthly price of 8,333.42 would give 26,882.00, and seven days
        // rounded together would give 188,173.92.
        Assert.Equal([7 * 26_881.99m], week.Column("statements", "A", "capacity_payment"));

        // The cap is 10,000,100, so 50 is left. One MW takes 6 × 100,001 / 12 / 1,488 = 33.6025, and leaves 16.3975, or 16.40.
        Assert.Equal([33.6025m], week.Column("intervals", "2023-10-02 12:00", "refunds"));
        Assert.Equal([16.4000m], week.Column("intervals", "2023-10-03 12:00", "refunds"));
    }

    [Fact]
    public async Task W3_planned_outages_before_the_market_count_only_as_they_are_given()
    {
        // This outage would count 200 × 48 = 9,600, which is over the limit, if days before October were worked out.
        week.Replace("registrations", "GEN", "GEN,A,scheduled,2023-01-01")
            .Replace("components", "GEN_1", "GEN_1,GEN,non_intermittent,2023-01-01,,100,100")
            .Add("component-outages", "O0,GEN_1,planned,2023-01-01 08:00,2023-07-20 08:00,0,2022-12-01 09:00")
            .Add("component-outages", "O1,GEN_1,planned,2023-10-02 12:00,2023-10-02 12:30,0,2023-09-01 09:00")
            .Add("component-outages", "O2,GEN_1,planned,2023-10-03 12:00,2023-10-03 12:30,0,2023-09-01 09:00");
        Assert.Equal(0, await week.RefundOf("A"));

        // With 8,399 given, O1 is free and makes it 8,400. O2 then pays 100 × 60.
        week.Add("outage-counts", "GEN_1,2022-06-01,8399");
        Assert.Equal(6000, await week.RefundOf("A"));
        Assert.Equal([6000], week.Column("intervals", "2023-10-03 12:00", "refunds"));
    }

    [Fact]
    public async Task W4_a_shortfall_is_never_a_credit_nor_a_rebate_a_charge()
    {
        week.Plant("SHED,B,dsp,2023-10-01,,,,,,,,70,10,6,200,12:00,20:00", "dsp,2023-10-01,,50", mw: 5)
            .Add("dispatch", "SHED,2023-10-02 12:00,2023-10-02 12:30,50")
            .Add("component-outages", "O1,GEN_1,forced,2023-10-02 12:00,2023-10-02 12:30,60,2023-10-02 12:10")
            .Add("exemptions", "GEN,commissioning_test,2023-10-02 12:00,2023-10-02 12:15")
            .Add("real-time", "GEN,2023-10-02 12:00,2023-10-02 12:30,100,0");

        // CAFO is 40. In the test RCOQ − CAFO is −40, which would make NIS −20 and halve the refund of 40 × 60.
        Assert.Equal(2400, await week.RefundOf("A"));

        // SHED draws 5 MW less than its minimum, and has no share. GEN's is 50 − 40, so OTHER gets 2,400 × 100 / 110.
        Assert.Equal([0], week.Column("facility-amounts", "SHED", "rebate"));
        Assert.Equal([2181.82m], week.Column("facility-amounts", "OTHER", "rebate"));
    }

    [Fact]
    public async Task W5_the_second_highest_reading_counts_from_the_start_of_its_day_and_ever_after()
    {
        week.Plant("WIND,A,semi_scheduled,2023-10-01,,,,,,50", "intermittent,2023-10-01,,20", mw: 40)
            .Replace("metering", "WIND,2023-10-01 20:00", "WIND,2023-10-01 20:00,30")
            .Replace("metering", "WIND,2023-10-03 20:00", "WIND,2023-10-03 20:00,23");

        (await week.Run()).Succeeded();

        // Max2 is 20 MWh for two days, so (50 − 40) × 60 × 48. Then it is 23, so (50 − 46) × 60 × 48.
        Assert.Equal(
            [-28_800, -28_800, -11_520, -11_520, -11_520, -11_520, -11_520],
            week.Column("daily-amounts", "A", "capacity_cost_refund")
        );
    }

    [Fact]
    public async Task W6_plant_not_yet_in_commercial_operation_is_spare_and_earns_rebates_unless_it_is_in_a_test()
    {
        week.Replace("registrations", "OTHER", "OTHER,B,scheduled,2023-10-01,,not_in_commercial_operation")
            .Add("exemptions", "OTHER,commissioning_test,2023-10-02 08:00,2023-10-08 08:00");

        // It refunds 100 × 60 × 48 = 288,000 a day, and shares that equally with GEN on the one day that it is not in a test.
        Assert.Equal(7 * 288_000, await week.RefundOf("B"));
        Assert.Equal([144_000, 0, 0, 0, 0, 0, 0], week.Column("daily-amounts", "B", "capacity_rebate"));
        Assert.Equal([60 + 60], week.Column("intervals", "2023-10-01 12:00", "spare_mw"));
        Assert.Equal([60], week.Column("intervals", "2023-10-02 12:00", "spare_mw"));
    }

    [Theory]
    [InlineData("2023-10-02 07:59", 0)]
    [InlineData("2023-10-02 08:00", (100 - 60) * 60)]
    public async Task W7_an_outage_lowers_the_STEM_requirement_only_if_submitted_before_0800_the_day_before(
        string submitted,
        int refund
    )
    {
        // A provides 2 × 30 MW, which is what the outage leaves.
        week.Add("component-outages", "O1,GEN_1,planned,2023-10-03 12:00,2023-10-03 12:30,60", submitted)
            .Add("stem", "A,2023-10-03 12:00,30,0,0");

        Assert.Equal(refund, await week.RefundOf("A"));
    }

    [Fact]
    public async Task W8_with_nobody_to_pay_or_to_charge_the_amount_is_shown_by_name()
    {
        using var idle = SmallWeek.Create(output: 0);
        idle.Add("component-outages", Trip)
            .Replace("ircr", "2023-10", "2023-10,R,50")
            .Add("credit-allocations", "GEN,R,2023-10-01,,50");

        // Nothing has run, so nobody shares in 100 × 60. R is covered, so nobody pays for the other 150 MW: 150 × 480 × 7.
        Assert.Equal(6000, await idle.RefundOf("A"));
        Assert.Equal([-6000], idle.Column("market", "undistributed_refunds", "amount"));
        Assert.Equal([504_000], idle.Column("market", "unrecovered_targeted_cost", "amount"));
        Assert.Equal([0], idle.Column("statements", "R", "settlement_amount"));
    }

    [Fact]
    public async Task W9_an_unregistered_facility_is_paid_and_refunds()
    {
        week.Replace("registrations", "OTHER", "OTHER,B,scheduled,2023-10-01,,unregistered");

        Assert.Equal(100 * 60 * 48 * 7, await week.RefundOf("B"));
        Assert.Equal([100 * 480 * 7], week.Column("statements", "B", "capacity_payment"));
    }

    [Fact]
    public async Task W10_one_facility_cap_spans_all_its_owners()
    {
        week.Replace("registrations", "GEN", "GEN,A,scheduled,2023-10-01,2023-10-02", "GEN,B,scheduled,2023-10-03")
            .Add("opening-refunds", "2023-10-01,facility,GEN,17847000")
            .Add("component-outages", Trip)
            .Add("component-outages", "O2,GEN_1,forced,2023-10-04 12:00,2023-10-04 12:30,0,2023-10-04 12:10");

        // The cap is 100 × 178,560, so 9,000 is left. Each trip would cost 6,000.
        Assert.Equal(6000, await week.RefundOf("A"));
        Assert.Equal(3000, await week.RefundOf("B"));
    }

    [Fact]
    public async Task W11_the_loss_factor_is_the_mean_of_the_intervals_that_have_an_obligation()
    {
        week.Replace("registrations", "GEN", "GEN,A,scheduled,2023-10-01,,,,,0.8")
            .Add("exemptions", "GEN,commissioning_test,2023-10-03 12:00,2023-10-03 12:15")
            .Add("stem", "A,2023-10-03 12:00,16,0,0");

        // 50 MW are required and 2 × 16 / 0.8 = 40 provided. Over all six intervals LF would be 0.4, and nothing short.
        Assert.Equal((50 - 40) * 60, await week.RefundOf("A"));
    }

    [Fact]
    public async Task W12_only_the_given_holidays_move_a_due_date_and_interest_runs_to_it()
    {
        week.Add("holidays", "2024-07-08,A proclaimed day").Add("interest-rates", "2023-01-01,3.65");
        var correction = week.Scratch.Write("late.csv", $"outage,component,kind,start,end,remaining_mw,submitted\n{Trip}\n");
        await Ledger("import", week.Write());
        await Ledger("run", "2023-10-01");

        // Both dates are Fridays. Monday 10 June is a holiday in Sydney only.
        var first = await Ledger("publish", "2023-10-01", "--date", "2024-06-07");
        await Ledger("import", correction);
        await Ledger("adjust", "2023-10-01");
        var second = await Ledger("publish", "2023-10-01", "--date", "2024-07-05");

        // From 11 June to 10 July is 29 days: 6,000 × 3.65% × 29 / 365.
        Assert.Equal("2024-06-11", InvoiceOfA(first, "due").GetString());
        Assert.Equal("2024-07-10", InvoiceOfA(second, "due").GetString());
        Assert.Equal(-17.40m, InvoiceOfA(second, "interest").GetDecimal());

        async Task<Outcome> Ledger(params string[] words) =>
            (await Tool.Run([.. words, "--ledger", week.Scratch["ledger.db"], "--format", "json"])).Succeeded();

        static JsonElement InvoiceOfA(Outcome published, string field) =>
            published
                .Json.GetProperty("invoices")
                .EnumerateArray()
                .Single(each => each.GetProperty("participant").GetString() == "A")
                .GetProperty(field);
    }
}
