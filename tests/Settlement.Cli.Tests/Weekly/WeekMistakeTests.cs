namespace Settlement.Cli.Tests.Weekly;

/// <summary>Each row makes one likely mistake in the example week, which still settles.</summary>
public sealed class WeekMistakeTests : IDisposable
{
    private const string Outage = "2023-10-03 17:00,2023-10-03 17:15";

    private readonly Scratch scratch = new();

    public WeekMistakeTests()
    {
        foreach (var file in Directory.GetFiles(Path.Join(Places.Case("week-example"), "input")))
        {
            scratch.Write(Path.Join("in", Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("component-outages", ",400,", ",4000,", "outage-above-size")]
    [InlineData("component-outages", ",400,", ",1100,", "outage-takes-nothing")]
    [InlineData("component-outages", "17:20", $"17:20\nO2,COAL_1,planned,{Outage},400,2023-10-01 09:00", "twin-outages")]
    [InlineData("component-outages", "2023-10-03 17:15,400", "2023-10-03 21:00,0", "output-during-outage")]
    [InlineData("component-outages", "2023-10-03 17:15", "2024-10-03 17:15", "outage-length")]
    [InlineData("component-outages", "2023-10-03 17:20", "2013-10-03 17:20", "outage-submission-far")]
    [InlineData("component-outages", Outage, "2032-10-03 17:00,2032-10-03 17:15", "far-from-other-rows")]
    [InlineData("component-outages", $"O1,COAL_1,forced,{Outage},400,2023-10-03 17:20\n", "", "no-outages")]
    [InlineData("components", "975,975", "975,900", "credits-above-size")]
    [InlineData("components", "975,975", "0.975,975", "credits-far-below-size")]
    [InlineData("components", "975,975,,", "975,975,900,975", "hot-day-capacity")]
    [InlineData("components", "1000,1100", "390,400", "readings-too-large")]
    [InlineData("registrations", "transitional,,", "transitional,,98", "loss-factor-scale")]
    [InlineData("registrations", "transitional,", "fixed,12000", "price-scale")]
    [InlineData("cycles", "2075,", "2075,12400", "price-scale")]
    [InlineData("real-time", ",975,", ",975000,", "offer-scale")]
    [InlineData("real-time", ",975,", ",0.975,", "offer-scale")]
    [InlineData("charge-levels", ",200", ",200000", "charge-scale")]
    [InlineData("charge-levels", "BATTERY_1,2023-10-05 20:00", "GAS_1,2023-10-05 20:00", "event-without-effect")]
    [InlineData("stem", ",300,200,", ",300000,200000,", "stem-scale")]
    [InlineData("stem", ",300,200,", ",-300,200,", "stem-scale")]
    [InlineData("storage-windows", "16:30", "03:30", "storage-window-time")]
    [InlineData("credit-allocations", ",600", ",1600", "credits-over-allocated")]
    [InlineData("credit-allocations", ",600", ",0.6", "allocations-tiny")]
    [InlineData("ircr", "1500", "150", "ircr-total")]
    public async Task A_mistyped_cell_is_found(string file, string before, string after, string code)
    {
        Assert.DoesNotContain($"[{code}]", await Findings());
        var path = scratch[$"in/{file}.csv"];

        File.WriteAllText(path, File.ReadAllText(path).Replace(before, after, StringComparison.Ordinal));

        Assert.Contains($"[{code}]", await Findings());
    }

    [Theory]
    [InlineData("facility,day,max_c\nCOAL,2023-10-03,-30", "temperature-scale")]
    [InlineData("facility,reason,start,end\nGAS,commissioning_test,2023-10-03 17:00,2024-10-03 18:00", "exemption-length")]
    [InlineData($"facility,reason,start,end\nGAS,storage_direction,{Outage}", "event-without-effect")]
    [InlineData("day,item,amount\n2023-10-03,security_other,-100", "cost-negative")]
    [InlineData("day,item,amount\n2023-10-03,security_other,9000000", "cost-scale")]
    [InlineData("day,item,participant,amount\n2023-10-03,security_other,BETA,100", "cost-participant-ignored")]
    [InlineData("before_week,scope,id,refunds\n2023-10-01,facility,BATTERY,99000000", "opening-above-cap")]
    [InlineData("component,day,count\nGAS_1,2023-06-01,288", "outage-count-scale")]
    [InlineData("from,annual_rate_pct\n2023-01-01,0.04", "interest-rate-scale")]
    public async Task An_unlikely_row_is_found(string rows, string code)
    {
        scratch.Write("in/more.csv", rows + "\n");

        Assert.Contains($"[{code}]", await Findings());
        var check = await Tool.Run("check", scratch["in"]);
        Assert.Contains($"[{code}]", check.Output + check.Errors);
    }

    [Fact]
    public async Task A_declaration_about_metering_does_not_shift_stem()
    {
        File.Delete(scratch["in/metering.csv.gz"]);
        (await Tool.Run("import", scratch["in"], "--interval-ending", "--ledger", scratch["ledger.db"])).Succeeded();

        var again = await Tool.Run("import", scratch["in/stem.csv"], "--again", "--ledger", scratch["ledger.db"]);

        Assert.Contains("Nothing", again.Succeeded().Output);
    }

    private async Task<string> Findings() => (await Tool.Run("run", "2023-10-01", "--data", scratch["in"])).Succeeded().Errors;
}
