namespace Settlement.Files.Tests.Input;

/// <summary>The worked example with one file mistaken or laid out otherwise, through the command line.</summary>
public sealed class MistakenColumnTests : IDisposable
{
    private const string ByInterval =
        "Trading Date,Interval Number,Trading Interval,Facility Code,Outage Type,Ex-Ante Outage (MW),Ex-Post Outage (MW)\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("costs", "month,item,participant,Amount (incl GST)\n2016-10,load_following,,330000", 2, "incl GST")]
    [InlineData("costs", "month,item,participant,amount,note\n2016-10,load_following,,300,000", 0, "[number-split]")]
    [InlineData(
        "cycles",
        "capacity_year,brcp,requirement_mw,credits_assigned_mw,clearing_price\n2016/17,223200,3000,3210,200000",
        0,
        "[column-renamed]"
    )]
    [InlineData(
        "allocations",
        "month,from_participant,to_participant,credits_mw,arrangement,contract\n2016-10,BETA,RETAIL,250,,C2\n"
            + "2016-10,BETA,RETAIL,250,,C3",
        0,
        "[equal-rows-differ]"
    )]
    [InlineData(
        "outages",
        "outage,facility,kind,start,end,mw,status\nO5,GAS,forced,2016-10-18 17:00,2016-10-18 17:30,300,Cancelled",
        0,
        "[status-ignored]"
    )]
    [InlineData(
        "outages",
        "outage,facility,kind,start,end,mw\nO1,PEAK,forced,16-10-04 09:00,16-10-04 09:30,420",
        0,
        "[two-digit-year]"
    )]
    public async Task A_mistake_is_named_with_its_file(string dataset, string text, int exitCode, string words)
    {
        var outcome = (await Settle(dataset, text + "\n")).Exited(exitCode);

        Assert.Contains(outcome.Errors.Split('\n'), line =>
            line.Contains(words, StringComparison.Ordinal) && line.Contains($"{dataset}.csv", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(
        """
            outage,facility,kind,Start (NEM time),End (NEM time),mw
            O1,PEAK,forced,2016-10-04 11:00,2016-10-04 11:30,420
            O2,COAL,forced,2016-10-11 11:00,2016-10-11 11:30,600
            O3,COAL,forced,2016-10-18 19:00,2016-10-18 19:30,1600
            O4,WIND,forced,2016-10-18 19:00,2016-10-18 19:30,100
            """
    )]
    [InlineData(
        ByInterval
            + """
                2016-10-04,3,2016-10-04 09:00,PEAK,Forced,,420
                2016-10-11,3,2016-10-11 09:00,COAL,Forced,,600
                2016-10-18,19,2016-10-18 17:00,COAL,Forced,,1600
                2016-10-18,19,2016-10-18 17:00,WIND,Forced,,100
                2016-10-18,19,2016-10-18 17:00,GAS,Forced,300,0
                """
    )]
    public async Task The_same_outages_give_the_same_amounts(string text)
    {
        (await Settle("outages", text)).Succeeded();

        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
    }

    [Fact]
    public async Task A_later_zero_clears_an_outage_by_interval()
    {
        string[] ledger = ["--ledger", scratch["ledger.db"]];
        var first = scratch.Write("first.csv", ByInterval + "2016-10-18,19,2016-10-18 17:00,GAS,Forced,300,\n");
        var later = scratch.Write("later.csv", ByInterval + "18-10-2016,19,18-10-2016 17:00,gas,Forced,300,0\n");
        (await Tool.Run(["import", scratch.WorkedExample(), first, .. ledger])).Succeeded();
        (await Tool.Run(["import", later, .. ledger])).Succeeded();
        (await Tool.Run(["run", "2016-10", "--rules", "rc-2013-20", "--out", scratch["out"], .. ledger])).Succeeded();

        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
    }

    [Fact]
    public async Task Check_lists_a_harmless_column_without_a_warning()
    {
        var file = scratch.Write("costs.csv", "month,item,amount,note\n2016-10,load_following,300,agreed\n");
        var outcome = (await Tool.Run("check", file, "--format", "json")).Succeeded();

        Assert.Equal("note", outcome.Json.GetProperty("ignored_columns")[0].GetProperty("column").GetString());
        Assert.DoesNotContain("warning:", outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("resource,interval,actual_mw,basepoint\nG1,2022-01-31 17:05,5,4.5", "[column-renamed]")]
    [InlineData("resource,interval,actual_mw,meter\nG1,2022-01-31 17:05,5,M1\nG1,2022-01-31 17:05,5,M2", "[equal-rows-differ]")]
    [InlineData("zone,Net CONE ($/MW-year)\nA,300", "the price is annual")]
    [InlineData("zone,Net CONE (AUD)\nA,300", "another currency")]
    public async Task Another_market_is_read_with_the_same_care(string text, string words) =>
        Assert.Contains(words, (await Tool.Run("check", scratch.Write("a.csv", text + "\n"))).Errors, StringComparison.Ordinal);

    private Task<Outcome> Settle(string dataset, string text)
    {
        var input = scratch.WorkedExample();
        scratch.Write($"input/{dataset}.csv", text);
        return Tool.Run("run", "2016-10", "--data", input, "--rules", "rc-2013-20", "--out", scratch["out"]);
    }
}
