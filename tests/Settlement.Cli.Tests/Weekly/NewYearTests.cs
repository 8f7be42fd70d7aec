using Settlement.Wem;

namespace Settlement.Cli.Tests.Weekly;

/// <summary>
/// Three weeks, of which the second runs into a new Capacity Year. Both years' credits are paid $400 a MW a day, and the factor
/// is always 6, so ALPHA's UNIT refunds 100 MW x 6 x $400 = $240,000 for a day out. $300,000 of its old cap is left. Its credits
/// end on 10 October, so its new cap is 10 x 100 x $400 = $400,000. It is out on 27 and 30 September, and on 1 and 7 October.
/// </summary>
public sealed class NewYearTests : IDisposable
{
    private const string First = "2024-09-22";
    private const string Second = "2024-09-29";
    private const string Third = "2024-10-06";
    private const string Outages = "outage,component,kind,start,end,remaining_mw,submitted\n";
    private const string Stem = "participant,interval,net_contract_mwh,uncleared_offers_mwh,cleared_bids_mwh\n";

    private readonly Scratch scratch = new();

    public NewYearTests()
    {
        scratch.Write("in/shared/participants.csv", "participant,name\nALPHA,Alpha\nBETA,Beta\nRETAIL,Retail\n");
        scratch.Write(
            "in/shared/cycles.csv",
            "capacity_year,brcp,requirement_mw,credits_assigned_mw,price\n"
                + "2023/24,150000,200,200,144000\n2024/25,150000,200,200,148800\n"
        );
        scratch.Write("in/shared/ircr.csv", "month,participant,ircr_mw\n2024-09,RETAIL,200\n2024-10,RETAIL,200\n");
        scratch.Write("in/shared/holidays.csv", "holiday,name\n2024-12-25,Christmas Day\n");
        scratch.Write("in/shared/interest.csv", "from,annual_rate_pct\n2024-01-01,3.65\n");
        scratch.Write(
            "in/registrations.csv",
            $"facility,participant,class,from\nUNIT,ALPHA,scheduled,2023-10-01\nGAS,BETA,scheduled,{First}\n"
        );
        scratch.Write(
            "in/components.csv",
            "component,facility,technology,from,to,credits_mw,max_capacity_mw\n"
                + $"U1,UNIT,non_intermittent,2023-10-01,2024-10-10,100,100\nG1,GAS,non_intermittent,{First},,100,100\n"
        );
        scratch.Write("in/opening.csv", $"before_week,scope,id,refunds\n{First},facility,UNIT,14100000\n");
        scratch.Write(
            "in/outages.csv",
            Outages
                + "O1,U1,forced,2024-09-27 08:00,2024-09-28 08:00,0,2024-09-27 08:01\n"
                + "O2,U1,forced,2024-09-30 08:00,2024-10-02 08:00,0,2024-09-30 08:01\n"
                + "O3,U1,forced,2024-10-07 08:00,2024-10-08 08:00,0,2024-10-07 08:01\n"
        );
        var intervals = new IntervalRange(WemTime.Grid.Parse($"{First} 08:00"), WemTime.Grid.Parse("2024-10-13 08:00")).Intervals;
        scratch.Write(
            "in/metering.csv",
            "facility,interval,mwh\n" + string.Concat(intervals.Select(t => $"UNIT,{t},0\nGAS,{t},25\n"))
        );
        scratch.Write("in/stem.csv", Stem + string.Concat(intervals.Select(t => $"BETA,{t},50,0,0\n")));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Each_day_takes_from_the_caps_of_its_own_year()
    {
        // The second week takes the last $60,000 of the old cap and $240,000 of the new, which leaves $160,000 for the third.
        Assert.Equal(
            [240_000m, 300_000m, 160_000m],
            Refunds(await Tool.Run("run", First, "--to", Third, "--data", scratch["in"], "--format", "json"))
        );
        Assert.Equal([160_000m], Refunds(await Tool.Run("run", Third, "--data", scratch["in"], "--format", "json")));
    }

    [Fact]
    public async Task Opening_refunds_of_the_second_week_are_the_old_years()
    {
        scratch.Write("in/opening.csv", $"before_week,scope,id,refunds\n{Second},facility,UNIT,14399000\n");

        Assert.Equal(
            [241_000m, 160_000m],
            Refunds(await Tool.Run("run", Second, "--to", Third, "--data", scratch["in"], "--format", "json"))
        );
    }

    [Fact]
    public async Task An_earlier_week_that_lacks_a_reading_takes_nothing_and_stops_publication()
    {
        scratch.Edit("in/metering.csv", "GAS,2024-10-03 12:00,25\n", "");
        scratch.Edit("in/shared/ircr.csv", "2024-09,RETAIL,200\n", "");
        await OnLedger("import", scratch["in"]);

        var run = await OnLedger("run", Third, "--format", "json");

        Assert.Equal([240_000m], Refunds(run));
        Assert.Contains("take nothing from the annual caps", run.Errors + run.Output);
        (await Tool.Run("publish", Third, "--ledger", scratch["weeks.db"])).Refused($"{Second} lacks metering");
    }

    [Fact]
    public async Task A_correction_is_adjusted_carried_into_the_new_year_and_audited()
    {
        await PublishEachWeek();
        var outage = scratch.Write("outage.csv", Outages + "O2,U1,forced,2024-09-30 08:00,2024-10-01 20:00,0,2024-09-30 08:01\n");
        var position = scratch.Write("position.csv", Stem + "BETA,2024-10-04 12:00,45,0,0\n");
        var touched = (await OnLedger("import", outage, position, "--format", "json")).Json.GetProperty("touched_weeks");
        Assert.Equal([Second, Third], touched.EnumerateArray().Select(week => week.GetProperty("week").GetString()));

        // Half of 1 October comes back, and BETA is 10 MW short in the STEM at 6 x $400 / 48 a MW.
        var adjusted = (await OnLedger("adjust", Second, "--format", "json")).Json;
        var causes = adjusted
            .GetProperty("causes")
            .EnumerateArray()
            .Where(cause => cause.GetProperty("line").GetString() == "capacity_cost_refund")
            .Select(cause =>
                (cause.GetProperty("cause").GetString().Split(' ')[0], cause.GetProperty("difference").GetDecimal())
            );
        Assert.Equal([("component-outages", 120_000m), ("stem", -500m)], causes);

        // The new cap then has room for all of 7 October.
        Assert.Equal(80_000m, adjusted.GetProperty("later_weeks")[0].GetProperty("amount_moved").GetDecimal());
        await OnLedger("publish", Second, "--date", "2024-12-02");
        await OnLedger("adjust", Third);
        await OnLedger("publish", Third, "--date", "2024-12-02");
        Assert.Contains("replays exactly", (await OnLedger("replay", Third, "--version", "1")).Output);
        Assert.Contains("5 published versions replayed exactly", (await OnLedger("verify")).Output);
    }

    [Fact]
    public async Task An_export_of_either_side_of_the_new_year_settles_to_the_same_cents()
    {
        await PublishEachWeek();
        foreach (var (week, refund) in new[] { (Second, 300_000m), (Third, 160_000m) })
        {
            await OnLedger("export", week, "--inputs", "--out", scratch[week]);

            Assert.Equal(
                [refund],
                Refunds(
                    await Tool.Run("run", week, "--data", scratch[week], "--out", scratch[$"{week}-again"], "--format", "json")
                )
            );
            Tool.AssertSameFiles(scratch[$"{week}-again"], scratch[week]);
        }
    }

    [Fact]
    public async Task A_ledger_that_holds_one_version_refuses_the_other()
    {
        await OnLedger("import", scratch["in"]);
        var monthly = scratch.Write(
            "facilities.csv",
            "facility,participant,type,from,sent_out_capacity_mw\nX,ALPHA,scheduled,2016-10-01,5\n"
        );

        (await Tool.Run("import", monthly, "--ledger", scratch["weeks.db"])).Refused("holds the weekly WEM");
        (await Tool.Run("run", "2024-10", "--rules", "rc-2013-20", "--ledger", scratch["weeks.db"])).Refused(
            "holds the weekly WEM"
        );
    }

    private static IEnumerable<decimal> Refunds(Outcome run) =>
        run.Succeeded()
            .Json.GetProperty("market")
            .EnumerateArray()
            .Select(week => week.GetProperty("capacity_cost_refunds").GetDecimal());

    /// <summary>The first import has only datasets that monthly settlement has too.</summary>
    private async Task PublishEachWeek()
    {
        await OnLedger("import", scratch["in/shared"]);
        await OnLedger("import", scratch["in"]);
        foreach (var week in new[] { First, Second, Third })
        {
            await OnLedger("run", week);
            await OnLedger("publish", week, "--date", "2024-11-04");
        }
    }

    private async Task<Outcome> OnLedger(params string[] arguments) =>
        (await Tool.Run([.. arguments, "--ledger", scratch["weeks.db"]])).Succeeded();
}
