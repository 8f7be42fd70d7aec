namespace Settlement.Files.Tests.Input;

public sealed class CheckTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string input;

    public CheckTests() => input = scratch.WorkedExample();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Each_file_of_a_sound_market_passes_alone_and_with_the_rest()
    {
        foreach (var path in Directory.GetFiles(input).Append(input))
        {
            Assert.Equal("", (await Tool.Run("check", path)).Succeeded().Errors);
        }
    }

    [Fact]
    public async Task Codes_are_checked_only_against_a_dataset_that_is_given()
    {
        scratch.Edit("input/credits.csv", "PEAK", "PAEK");

        (
            await Tool.Run(
                "check",
                scratch["input/credits.csv"],
                scratch["input/participants.csv"],
                scratch["input/ircr.csv"],
                scratch["input/cycles.csv"]
            )
        ).Succeeded();
        (await Tool.Run("check", scratch["input/credits.csv"], scratch["input/facilities.csv"])).Refused(
            "line 5, column facility: PAEK is not in facilities. Did you mean PEAK?"
        );
    }

    [Theory]
    [InlineData(
        "facility,participant,type,from,sent_out_capacity_mw\nCOAL,ALPHA,scheduled,2016-01-01,5",
        "COAL's row for 2016-01-01 onwards overlaps"
    )]
    [InlineData("facility,start,end,instructed_mw\nDSP,2016-10-18 16:00,2016-10-18 18:00,5", "DSP's dispatch row")]
    [InlineData("facility,start,end,rcoq_mw\nDSP,2016-10-18,2016-10-20,5\nDSP,2016-10-19,2016-10-21,5", "DSP's obligations row")]
    public async Task Rows_that_overlap_are_refused(string more, string error)
    {
        scratch.Write("input/more.csv", more);

        (await Tool.Run("check", input)).Refused(error, "more.csv line ");
    }

    // COAL sends out at most 1,600 MW, which is 800 MWh in a half hour, and reads 500.
    [Theory]
    [InlineData(
        "metering.csv",
        "COAL,2016-09-01 08:00,500",
        "COAL,2016-09-01 08:00,1200.1",
        "metering.csv line 2: COAL reads 1,200.1 MWh",
        "Is it MW, not MWh?"
    )]
    [InlineData("metering.csv", ",500\n", ",1000\n", "COAL reads 1,000 MWh", "Is it MW, not MWh?")]
    [InlineData("metering.csv", ",500\n", ",500000\n", "COAL reads 500,000 MWh", "Is it kWh, not MWh?")]
    [InlineData(
        "cycles.csv",
        "223200",
        "18600",
        "cycles.csv line 2, column brcp",
        "Is it a monthly price? The annual one would be $223,200.00"
    )]
    [InlineData("cycles.csv", "3210,", "3210,15000", "cycles.csv line 2, column auction_price", "Is it a monthly price?")]
    [InlineData("credits.csv", "240000", "20000", "credits.csv line 4, column special_price", "Is it a monthly price?")]
    [InlineData("ircr.csv", "RETAIL,2000", "RETAIL,1000", "the IRCR for 2016-10 adds up to 2,000 MW", "requirement of 3,000 MW")]
    [InlineData("credits.csv", "1500", "3000", "2016/17 has 3,210 MW of credits assigned", "add up to 4,710.000 MW")]
    public async Task A_likely_mistake_is_warned_of(string file, string before, string after, string place, string cause)
    {
        scratch.Edit($"input/{file}", before, after);

        var warnings = (await Tool.Run("check", input)).Succeeded().Errors;

        Assert.Contains(warnings.Split('\n'), line =>
            line.Contains(place, StringComparison.Ordinal) && line.Contains(cause, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task One_reading_at_the_threshold_is_not_warned_of()
    {
        scratch.Edit("input/metering.csv", "COAL,2016-09-01 08:00,500", "COAL,2016-09-01 08:00,1200");

        Assert.Equal("", (await Tool.Run("check", input)).Succeeded().Errors);
    }
}
