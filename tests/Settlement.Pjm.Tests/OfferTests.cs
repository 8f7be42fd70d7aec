namespace Settlement.Pjm.Tests;

public sealed class OfferTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task One_Net_CONE_gives_a_rate_and_a_stop_loss()
    {
        var rates = (await Run("rates --net-cone 300 --intervals 60 --format json")).Succeeded().Json;

        Assert.Equal(
            (300m * 365 / 5, 1.5m * 300 * 365),
            (rates.GetProperty("rate_per_mwh").GetDecimal(), rates.GetProperty("stop_loss").GetDecimal())
        );
        Assert.Contains("floor of 60", (await Run("rates --net-cone 300 --rules pjm-imm-2018")).Succeeded().Errors);
    }

    [Fact]
    public async Task A_zone_takes_the_years_own_Net_CONE_before_its_standing_one()
    {
        var zones = scratch.Write(
            "zones.csv",
            "Zone,Net CONE ($/MW-day),Delivery year\nEAST,360,\nEAST,720,2021/22\nWEST,180,\n"
        );

        Assert.EndsWith(
            "\nEAST,720.00,730.00,8760.00,394200.00\nWEST,180.00,182.50,2190.00,98550.00\n",
            (await Run("rates --format csv", zones)).Succeeded().Output
        );
        Assert.Contains("\nEAST,360.00,365.00,", (await Run("rates --format csv --year 2020/21", zones)).Succeeded().Output);
    }

    [Fact]
    public async Task A_reform_starts_in_June_and_changes_no_earlier_year()
    {
        var reform = scratch.Write(
            "mine.yaml",
            "extends: pjm-2018\nstop_loss:\n  - from: 2021-06-01\n    years_of_net_cone: 1\n"
        );

        Assert.EndsWith(
            ",54750.00\n",
            (await Run("rates --net-cone 100 --format csv --year 2020/21 --rules", reform)).Succeeded().Output
        );
        Assert.EndsWith(
            ",36500.00\n",
            (await Run("rates --net-cone 100 --format csv --year 2021/22 --rules", reform)).Succeeded().Output
        );
        scratch.Edit("mine.yaml", "2021-06-01", "2021/22");
        (await Run("rates --net-cone 100 --rules", reform)).Refused("mine.yaml line 3", "such as 2021-06-01");
    }

    [Theory]
    [InlineData("rates", "Give --net-cone")]
    [InlineData("rates --net-cone 300 --intervals 0", "--intervals must be from 1")]
    [InlineData("rates --net-cone 109500", "for a day, not a year")]
    [InlineData("rates --net-cone 300 --year 2021", "not a Delivery Year")]
    [InlineData("cap --net-cone 300 --ratio 85", "Write 85% as 0.85")]
    [InlineData("cap --net-cone 300 --ratio 0.85 --auction 2018-05-10", "cannot go with --ratio")]
    [InlineData("cap --net-cone 300 --ledger no-such.db", "--data")]
    public async Task Bad_terms_are_refused(string command, string error) => (await Run(command)).Refused(error);

    [Fact]
    public async Task The_cap_is_charted_against_the_hours_expected()
    {
        var cap = (await Run("cap --net-cone 300 --ratio 0.85 --expected 60 --format json --out", scratch["out"]))
            .Succeeded()
            .Json;

        Assert.Equal(
            (255m, 42.5m),
            (cap.GetProperty("default_offer_cap").GetDecimal(), cap.GetProperty("competitive_offer").GetDecimal())
        );
        Assert.Contains("\n5,21900.00,255.00,42.50\n", File.ReadAllText(scratch["out/by-hours.csv"]));
        Assert.Equal(3, File.ReadAllText(scratch["out/report.html"]).Split("<div class=\"for-wide\"><svg").Length);
    }

    // The rate is 1,825 and the cap 255. EACH expects 1,825 x 1 + 1,000 x 0.5 of bonus, and gives up 1,825 x 0.8 + 1,000 x 0.9.
    [Fact]
    public async Task Offers_are_classed_priced_and_set_against_the_cap()
    {
        scratch.Write(
            "offers.csv",
            "resource,net_acr,availability,offer_per_mw_day\nLOW,50000,0.9,\nHIGH,120000,0.9,\nMODEST,120000,0.9,255\nGREEDY,"
                + "50000,0.9,255.01\nEACH,3000,,\n"
        );
        scratch.Write(
            "outlooks.csv",
            "resource,pai,availability,balancing_ratio,bonus_rate\neach,1,1,0.8,\neach,2,0.5,0.9,1000\n"
        );

        Assert.Equal(
            [
                "EACH,,high_acr,3000.00,2325.00,3035.00,8.32,,255.00,false",
                "GREEDY,,low_acr,50000.00,98550.00,93075.00,255.00,255.01,255.00,true",
                "HIGH,,high_acr,120000.00,98550.00,114525.00,313.77,,255.00,true",
                "LOW,,low_acr,50000.00,98550.00,93075.00,255.00,,255.00,false",
                "MODEST,,high_acr,120000.00,98550.00,114525.00,313.77,255.00,255.00,false",
            ],
            (await Run("offers --net-cone 300 --intervals 60 --ratio 0.85 --format csv --data", scratch.Root))
                .Succeeded()
                .Output.Split('\n')[1..^1]
        );
    }

    [Theory]
    [InlineData("A,1,90,EAST", "line 2, column availability: 90 is above the limit of 5. Write 90% as 0.9.")]
    [InlineData("A,1,,EAST", "line 2, column availability: it is blank, and A has no rows in outlooks.")]
    [InlineData("A,1,0.9,", "line 2, column zone: it is blank, and zones has more than one Net CONE.")]
    public async Task An_offer_that_cannot_be_priced_is_refused(string row, string error)
    {
        scratch.Write("zones.csv", "zone,net_cone\nEAST,300\nWEST,200\n");
        scratch.Write("offers.csv", $"resource,net_acr,availability,zone\n{row}\n");

        (await Run("offers --ratio 0.85 --data", scratch.Root)).Refused(error);
    }

    private static Task<Outcome> Run(string command, params string[] paths) =>
        Tool.Run(["performance", .. command.Split(' '), .. paths]);
}
