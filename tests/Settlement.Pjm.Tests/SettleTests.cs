using static Settlement.Testing.SmallEmergency;

namespace Settlement.Pjm.Tests;

public sealed class SettleTests : IDisposable
{
    private readonly SmallEmergency market = new();

    public void Dispose() => market.Dispose();

    // G1 is 80 MW short, at 1,825. G2 is 60 MW above its 240, and G3 20.
    [Fact]
    public async Task A_shortfall_is_charged_and_the_charge_is_shared_by_bonus()
    {
        Assert.Equal(
            ["G1 146000.00 0.00", "G2 0.00 109500.00", "G3 0.00 36500.00"],
            Amounts(await market.Settle("2022-01", "--out", market.Folder["out"]))
        );

        Assert.Equal(
            "item,amount\ncharges,146000.00\ncredits,146000.00\nundistributed,0.00\nrounding,0.00\nstop_loss_relief,0.00\n",
            Written("market.csv")
        );
        Assert.EndsWith("\n2022-01-31 17:00-05:00,RTO,0.800000,80.000,80.000,146000.0000\n", Written("intervals.csv"));
        Assert.Contains(
            "\n2022-01,G1,EAST,100,146000.00,0.00,-146000.00,0.00,16425000.00,0.00\n",
            Written("resource-amounts.csv")
        );
        Assert.Contains("<svg", Written("report.html"));
    }

    // G1 is 80 - 30 = 50 MW short. G2's bonus is 270 - 240 = 30 of 50 MW.
    [Fact]
    public async Task Excused_power_is_not_charged_and_output_beyond_the_schedule_is_not_credited()
    {
        market.Edit("performance", "17:00,0,,", "17:00,0,,30");
        market.Edit("performance", "300,,", "300,270,");

        Assert.Equal(["G1 91250.00 0.00", "G2 0.00 54750.00", "G3 0.00 36500.00"], Amounts(await market.Settle("2022-01")));
    }

    // B = (320 + 30 + 10) / 400 = 0.9. D2 is 5 MW short of its whole commitment and G1 90; the bonuses are 10, 30 and 20 MW.
    [Fact]
    public async Task Demand_response_owes_its_commitment_and_its_bonus_raises_the_ratio_as_imports_do()
    {
        market.Add("resources", "D1,2021/22,EAST,demand_response,40", "D2,2021/22,EAST,demand_response,40");
        market.Add("performance", "D1,2022-01-31 17:00,50,,", "D2,2022-01-31 17:00,35,,");
        market.Edit("imports", ",0", ",30");

        Assert.Equal(
            ["D1 0.00 28895.83", "D2 9125.00 0.00", "G1 164250.00 0.00", "G2 0.00 86687.50", "G3 0.00 57791.67"],
            Amounts(await market.Settle("2022-01"))
        );
    }

    // B = 200 / 600, so G2 and G3 owe exactly what they gave, and G1's 50 MW short has nobody to go to.
    [Fact]
    public async Task A_repeating_ratio_gives_nobody_a_speck_of_bonus()
    {
        market.Write(
            "resources",
            "resource,delivery_year,zone,type,committed_mw",
            "G1,2021/22,EAST,generation,150",
            "G2,2021/22,EAST,generation,300",
            "G3,2021/22,EAST,storage,150"
        );
        market.Edit("performance", "300,,", "100,,");
        market.Edit("performance", "20,,", "50,,");
        market.Edit("imports", ",0", ",50");

        var settled = await market.Settle("2022-01");

        Assert.Equal(["G1 91250.00 0.00", "G2 0.00 0.00", "G3 0.00 0.00"], Amounts(settled));
        Assert.Equal(91_250, settled.Json.GetProperty("undistributed").GetDecimal());
    }

    [Fact]
    public async Task An_emergency_in_one_zone_leaves_the_others_alone()
    {
        market.Add("zones", "WEST,200");
        market.Add("resources", "W1,2021/22,west,generation,500");
        market.Edit("emergencies", "RTO", "east");

        Assert.Equal(
            ["G1 146000.00 0.00", "G2 0.00 109500.00", "G3 0.00 36500.00", "W1 0.00 0.00"],
            Amounts(await market.Settle("2022-01"))
        );
    }

    // G1's stop loss is 1.5 x 300 x 365 x 100 = 16,425,000. It opens with 200,000 left, and January takes 146,000.
    [Fact]
    public async Task The_stop_loss_is_carried_to_the_end_of_May_and_no_further()
    {
        market.Write("opening-charges", "before_month,resource,charges", "2021-12,G1,16225000");
        market.AddPai("2022-05-31 23:55", "2022-06-01 00:00");
        market.AddPai("2022-06-01 00:00", "2022-06-01 00:05");
        market.Add(
            "resources",
            "G1,2022/23,EAST,generation,100",
            "G2,2022/23,EAST,generation,300",
            "G3,2022/23,EAST,generation,0"
        );
        market.Add("auctions", "2022/23,0");

        var settled = await market.Settle("2022-05", "--to", "2022-06");

        Assert.Equal(
            [
                "G1 54000.00 0.00",
                "G2 0.00 40500.00",
                "G3 0.00 13500.00",
                "G1 146000.00 0.00",
                "G2 0.00 109500.00",
                "G3 0.00 36500.00",
            ],
            Amounts(settled)
        );
        Assert.Equal(92_000, settled.Json.GetProperty("stop_loss_relief").GetDecimal());
    }

    [Theory]
    [InlineData("2021-11", "2021-11-07 01:55-04:00", "2021-11-07 01:00-05:00", "2021-11-07 01:05-05:00")]
    [InlineData("2022-03", "2022-03-13 01:55", "2022-03-13 03:00", "2022-03-13 03:05")]
    public async Task An_emergency_across_a_clock_change_has_the_intervals_that_really_passed(
        string month,
        string start,
        string middle,
        string end
    )
    {
        market.AddPai(start, middle);
        market.AddPai(middle, end);
        market.Write("emergencies", "area,start,end", $"RTO,{start},{end}");

        Assert.Equal("G1 292000.00 0.00", Amounts(await market.Settle(month))[0]);
    }

    [Theory]
    [InlineData(
        "performance",
        "G2,2022-01-31 17:00,300,,\n",
        "",
        "performance has no row for 1 PAI of G2, at 2022-01-31 17:00-05:00."
    )]
    [InlineData(
        "performance",
        "G2,",
        "G22,",
        "performance.csv line 3, column resource: G22 is not in resources. Did you mean G2?"
    )]
    [InlineData("imports", "17:00", "17:05", "imports has no row for 1 PAI, at 2022-01-31 17:00-05:00.")]
    [InlineData(
        "imports",
        ",0",
        ",-400",
        "imports.csv line 2: at 2022-01-31 17:00-05:00, output of 320 MW and net imports of -400 MW make the balancing "
            + "ratio negative."
    )]
    [InlineData("emergencies", "RTO", "EST", "emergencies.csv line 2, column area: EST is not in zones. Did you mean EAST?")]
    [InlineData("emergencies", "17:05", "17:00", "emergencies.csv line 2, column end:")]
    [InlineData(
        "zones",
        "day\nEAST,300",
        "day,delivery_year\nEAST,300,2020/21",
        "resources.csv line 2, column zone: zones has no Net CONE for EAST in 2021/22."
    )]
    [InlineData("zones", "300", "109500", "It is for a day, not a year.")]
    [InlineData("resources", "2021/22", "2020/21", "There are no resources rows for 2021/22")]
    [InlineData("auctions", "2021/22", "2020/21", "there is no auctions row for 2021/22")]
    public async Task What_is_missing_or_wrong_is_refused_and_nothing_is_written(
        string dataset,
        string before,
        string after,
        string error
    )
    {
        market.Edit(dataset, before, after);

        (await market.Settle("2022-01", "--out", market.Folder["out"])).Refused(error);
        Assert.False(Path.Exists(market.Folder["out"]));
    }

    [Fact]
    public async Task A_gap_in_an_earlier_month_is_refused_because_its_charges_are_carried()
    {
        market.Add("emergencies", "RTO,2021-07-01 12:00,2021-07-01 13:00");

        (await market.Settle("2022-01")).Refused("12 PAIs of G1, the first at 2021-07-01 12:00-04:00");
    }

    [Fact]
    public async Task Check_knows_the_datasets_finds_gaps_and_refuses_two_markets_together()
    {
        market.Add("emergencies", "RTO,2021-07-01 12:00,2021-07-01 13:00");
        Assert.Contains("0 errors", (await Tool.Run("check", market.Input)).Succeeded().Output);

        market.Edit("performance", "G2,2022-01-31 17:00,300,,\n", "");
        (await Tool.Run("check", market.Input)).Refused("no row for 1 PAI of G2");
        (await Tool.Run("check", market.Input, market.Folder.WorkedExample("wem"))).Refused("two markets");
    }

    [Fact]
    public async Task Each_market_refuses_the_others_rulebook_and_files()
    {
        var wem = market.Folder.WorkedExample("wem");

        (await Tool.Run("performance", "settle", "2022-01", "--data", market.Input, "--rules", "rc-2013-20")).Refused(
            "rc-2013-20 is for another market"
        );
        (await Tool.Run("run", "2016-10", "--data", wem, "--rules", "pjm-2018")).Refused("holds the datasets of the WEM");
        (await Tool.Run("performance", "settle", "2022-01", "--data", wem)).Refused("holds the datasets of the WEM");
    }

    [Fact]
    public async Task An_interval_is_explained_down_to_its_rows()
    {
        var explained = (await Explain("--resource", "g1", "--interval", "2022-01-31 17:00")).Succeeded().Output;

        Assert.All(
            ["-$146,000.00", "80 MW short x $1,825.00", "320 MW output", "performance.csv line 2", "zones.csv line 2"],
            words => Assert.Contains(words, explained)
        );
        Assert.Contains(
            "$146,000.00 charged x 60 MW bonus / 80 MW of all bonus",
            (await Explain("--resource", "G2")).Succeeded().Output
        );
        (await Explain("--resource", "G11")).Refused("Did you mean G1?");
        (await Explain("--resource", "G1", "--interval", "2022-01-31 18:00")).Refused("The nearest is 2022-01-31 17:00-05:00.");
    }

    private Task<Outcome> Explain(params string[] arguments) =>
        Tool.Run(["performance", "explain", "2022-01", "--data", market.Input, "--rules", Rules, .. arguments]);

    private string Written(string name) => File.ReadAllText(market.Folder[$"out/2022-01/{name}"]);
}
