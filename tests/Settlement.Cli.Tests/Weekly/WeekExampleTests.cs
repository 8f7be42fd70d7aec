namespace Settlement.Cli.Tests.Weekly;

/// <summary>The week of 1 October 2023: COAL, GAS and BATTERY, with one outage and one half hour of low charge.</summary>
public sealed class WeekExampleTests : IDisposable
{
    private const string Week = "2023-10-01";

    private readonly Scratch scratch = new();

    public WeekExampleTests()
    {
        foreach (var file in Directory.GetFiles(Path.Join(Places.Case("week-example"), "input")))
        {
            scratch.Write(Path.Join("in", Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("week-example")]
    [InlineData("week-nobody-to-pay")]
    [InlineData("week-thirds")]
    [InlineData("week-cap-used-exactly")]
    public async Task A_case_settles_byte_for_byte_under_the_rules_that_its_files_select(string name)
    {
        (await Tool.Run("run", Week, "--data", Path.Join(Places.Case(name), "input"), "--out", scratch["out"])).Succeeded();

        Tool.AssertSameFiles(Path.Join(Places.Case(name), "expected", "wem-2023"), scratch["out"]);
    }

    [Fact]
    public async Task The_example_comes_to_its_arithmetic()
    {
        // COAL is transitional, so it gets the ceiling. The others get the floating price, which is the BRCP at a 3.75% surplus.
        var coal = Cents(Cents(140_000m * 1.0125m) * 1.0275m) / 12 / 31;
        var floating = 148_800m * (1.3m - (8 * 0.0375m)) / 12 / 31;

        // COAL is 600 MW short in three of six Dispatch Intervals, with 100 + 625 + 100 MW spare.
        var coalRefund = 300 * Factor(825) * coal / 48;

        // BATTERY's 5 MWh last for 60 MW of its 100, inside a window of eight intervals, with 400 + 625 + 100 MW spare.
        var batteryRefund = 40 * Factor(1125) * floating / 8;
        var rebate = Cents(coalRefund * 700 / (700 + 975)) + Cents(batteryRefund * 1000 / (1000 + 975));

        // The operator buys 400 MW of COAL and ALPHA's 100 MW of excess. It wants 1,500 MW of 1,575, so 75 MW of COAL are shared.
        var alphasDay = Cents(400 * coal) + Cents(100 * coal) - Cents(Cents(75 * coal) * 500 / 2000);
        var expected = (7 * alphasDay) + rebate - Cents(coalRefund);

        var run = (await Tool.Run("run", Week, "--data", scratch["in"], "--format", "json")).Succeeded().Json;
        Assert.Equal(1_314_394.48m, expected);
        Assert.Equal(expected, run.GetProperty("statements")[0].GetProperty("settlement_amount").GetDecimal());
        Assert.Equal(Cents(coalRefund) + batteryRefund, run.GetProperty("capacity_cost_refunds").GetDecimal());

        static decimal Factor(decimal spare) => 11.75m - (5.75m * spare / 750);
        static decimal Cents(decimal dollars) => Math.Round(dollars, 2, MidpointRounding.AwayFromZero);
    }

    [Fact]
    public async Task The_template_is_the_example_and_is_quiet()
    {
        (await Tool.Run("template", scratch["template"], "--rules", "wem-2023")).Succeeded();
        var run = (await Tool.Run("run", Week, "--data", scratch["template"], "--out", scratch["out"])).Succeeded();

        Assert.Empty(run.Errors);
        Tool.AssertSameFiles(Path.Join(Places.Case("week-example"), "expected", "wem-2023"), scratch["out"]);
    }

    [Fact]
    public async Task The_files_select_the_rules_for_every_question()
    {
        var own = scratch.Write("own.csv", "participant,settlement_amount\nALPHA,1314394.48\n");

        Assert.Contains("0 errors", (await Tool.Run("check", scratch["in"])).Succeeded().Output);
        Assert.Contains("1,314,394.48", (await Ask("explain", Week, "--participant", "alpha")).Output);
        await Ask("reconcile", Week, own);
        await Ask("invoice", Week, "--out", scratch["invoices"]);

        // Over twice the intervals, BATTERY's Y is halved, and its 40 MW refund 3,125 in place of 6,250.
        Assert.Contains("3,125.00", (await Ask("compare", Week, "--set", "storage_window_intervals=16")).Output);

        async Task<Outcome> Ask(params string[] arguments) =>
            (await Tool.Run([.. arguments, "--data", scratch["in"]])).Succeeded();
    }

    [Theory]
    [InlineData("2023-10-04", "is in the week of 2023-10-01")]
    [InlineData("2023-09-24", "The first Trading Week is 2023-10-01")]
    [InlineData("2023-10", "settled by the week")]
    [InlineData("2023-10-08", "COAL, GAS have no metering for 336 intervals")]
    public async Task A_period_that_the_files_cannot_settle_is_refused(string period, string words) =>
        (await Tool.Run("run", period, "--data", scratch["in"])).Refused(words);

    [Fact]
    public async Task Files_of_both_versions_are_refused()
    {
        scratch.Write(
            "in/outages.csv",
            "outage,facility,kind,start,end,mw\nX,COAL,forced,2023-10-02 09:00,2023-10-02 10:00,50\n"
        );

        (await Tool.Run("run", Week, "--data", scratch["in"])).Refused("two markets", "outages.csv");
        (await Tool.Run("run", Week, "--data", scratch["in"], "--rules", "wem-2023")).Refused("two markets", "outages.csv");
        (await Tool.Run("check", scratch["in"])).Refused("two markets", "outages.csv");
    }

    [Theory]
    [InlineData("temperatures", "facility,day,max_c\nCOAL,2023-10-03,41.5", "column capacity_at_41_mw")]
    [InlineData("storage-windows", "from,first_interval\n2023-10-02,16:30", "storage-windows starts on 2023-10-02")]
    [InlineData("storage-windows", "from,first_interval\n2023-01-01,04:30", "runs past 08:00")]
    [InlineData("more", "facility,start,end,offered_mw\nGAS,2023-10-02 09:05,2023-10-02 09:10,9", "overlaps")]
    [InlineData("more", "facility,start,end,offered_mw\nGAS,2023-10-09 09:02,2023-10-09 09:10,9", "five-minute mark")]
    [InlineData("more", "before_week,scope,id,refunds\n2023-10-02,facility,GAS,1", "named by its Sunday")]
    [InlineData("more", "component,facility,technology,from,credits_mw\nGAS_2,GAS,dsp,2023-10-01,5", "only for one")]
    [InlineData(
        "more",
        "participant,kind,start,end,mw\nBETA,net_stem,2023-10-02 09:00,2023-10-02 10:00,5",
        "worked out from stem"
    )]
    [InlineData("more", "facility,day,max_c\nCAOL,2023-10-03,30", "CAOL is not in registrations. Did you mean COAL?")]
    public async Task Input_that_cannot_be_right_is_refused_with_its_cause(string file, string rows, string words)
    {
        scratch.Write($"in/{file}.csv", rows + "\n");

        (await Tool.Run("run", Week, "--data", scratch["in"])).Refused(words);
    }

    [Fact]
    public async Task What_is_not_given_charges_nothing_and_is_counted_once_for_each_holder()
    {
        Array.ForEach(["real-time", "charge-levels", "stem"], name => File.Delete(scratch[$"in/{name}.csv"]));

        var run = (await Tool.Run("run", Week, "--data", scratch["in"])).Succeeded();

        // A week has 7 x 288 Dispatch Intervals, and 7 x 8 x 6 of them are in the storage window.
        Assert.Contains("COAL has an obligation but no offered_mw in 2,016 Dispatch Intervals", run.Errors);
        Assert.Contains("BATTERY has a storage obligation but no charge level in 336 Dispatch Intervals", run.Errors);
        Assert.Contains("BETA has a STEM requirement but no stem row in 336 Trading Intervals", run.Errors);
        Assert.DoesNotContain("6,250.00", run.Output);
    }
}
