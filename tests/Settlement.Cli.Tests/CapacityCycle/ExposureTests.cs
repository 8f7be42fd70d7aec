using System.Globalization;

namespace Settlement.Cli.Tests.CapacityCycle;

/// <summary>The worked example is metered to the end of October 2016, so November is still to come.</summary>
public sealed class ExposureTests : IDisposable
{
    private const int Intervals = 30 * 48;
    private const int TripsAt = 56; // Wednesday 2 November, 12:00.
    private const string Trip = "exposure --facility coal --start 2016-11-02_12:00 --hours 6";

    private readonly CycleDesk desk = new();

    public ExposureTests()
    {
        desk.Files.Write(
            "load.csv",
            "interval,load_mw,non_scheduled_mw\n"
                + string.Concat(Enumerable.Range(0, Intervals).Select(t => $"{Time(t)},{NetLoad(t) + 80},80\n"))
        );

        // Another generator's outage gives COAL a rebate to lose, and its own later one feels its higher floor.
        desk.Files.Write(
            "input/known.csv",
            $"outage,facility,kind,start,end,mw\nK1,PEAK,forced,{Time(TripsAt)},{Time(TripsAt + 4)},120\n"
                + $"K2,COAL,forced,{Time(480)},{Time(481)},200\n"
        );
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData(1_600, "rc-2013-20", false)]
    [InlineData(600, "rc-2013-20", false)]
    [InlineData(1_600, "rc-2013-20", true)]
    [InlineData(1_600, "pre-rc-2013-20", false)]
    public async Task Exposure_is_what_settlement_charges_when_the_forecast_comes_true(int mw, string rules, bool capBinds)
    {
        if (capBinds)
        {
            // COAL's cap is 1,500 × 14,880 × 12 = 267,840,000.
            desk.Files.Write("input/balances.csv", "before_month,scope,id,refunds\n2016-11,facility,COAL,267800000\n");
        }

        var exposure = await desk.Json($"{Trip} --mw {mw} --forecast @load.csv --data @input --rules {rules}");
        var (without, with) = (await ComesTrue(0, rules), await ComesTrue(mw, rules));
        decimal Loss(string line) => without.Line("ALPHA", line) - with.Line("ALPHA", line);

        Assert.True(exposure.Number("refund") > 0);
        Assert.Equal(Loss("capacity_cost_refund"), exposure.Number("refund"));
        Assert.Equal(Loss("capacity_rebate"), exposure.Number("rebate_forgone"));
        Assert.Equal(Loss("capacity_cost_refund") + Loss("capacity_rebate"), exposure.Number("net_cost"));
        Assert.Equal(capBinds, exposure.Row("caps", "cap", "facility").Number("left") == 0);
        Assert.Equal(capBinds, exposure.Number("refund_before_caps") > exposure.Number("refund"));
    }

    [Fact]
    public async Task The_forecast_gives_the_spare_and_factor_that_are_then_settled()
    {
        var forecast = await desk.Alone("forecast @load.csv --data @input --format csv --out @forecast");
        await ComesTrue(0, "rc-2013-20");

        Assert.Equal(
            File.ReadAllLines(desk.Files["out/2016-11/intervals.csv"])
                .Select(line => line.Split(','))
                .Select(cells => (cells[0], cells[1], cells[2])),
            forecast
                .Succeeded()
                .Output.TrimEnd()
                .Split('\n')
                .Select(line => line.Split(','))
                .Select(cells => (cells[0], cells[3], cells[4]))
        );

        // 3,100 − 1,200 MW is ample, so a DSP is at its floor of 1: 14,880 / 1,440.
        Assert.Contains("DSP,2016-11-01 08:00,1.000000,10.3333", File.ReadAllLines(desk.Files["forecast/forecast-rates.csv"]));
    }

    [Fact]
    public async Task A_ledger_answers_from_its_published_forecast_as_files_do()
    {
        await desk.Do("import @input", "run 2016-10", "publish 2016-10");
        await desk.RefusesAndStoresNothing(Trip, "12 intervals with neither metering nor a load forecast");
        await desk.Do("forecast @load.csv --publish", "verify");
        var exposure = await desk.Json(Trip);

        // Nothing is spare but the DSP, so each of 12 intervals refunds 1,500 MW × 6 × 14,880 / 1,440.
        Assert.Equal(12 * 93_000, exposure.GetProperty("intervals").EnumerateArray().Sum(row => row.Number("refund")));
        Assert.Equal(
            Math.Round(exposure.Row("caps", "cap", "facility").Number("left") / (48 * 93_000), 1),
            exposure.Row("caps", "cap", "facility").Number("days_to_exhaust")
        );
        Assert.Equal((await desk.Json($"{Trip} --forecast @load.csv --data @input")).ToString(), exposure.ToString());
    }

    [Fact]
    public async Task An_outage_can_run_from_a_metered_month_into_a_forecast_one()
    {
        desk.Files.Write("short.csv", $"interval,load_mw,non_scheduled_mw\n{Time(0)},2900,0\n");
        File.WriteAllText(desk.Files["long.csv"], File.ReadAllText(desk.Files["short.csv"]) + "2018-01-01 08:00,1,0\n");
        var outcome = await desk.Alone(
            "exposure --facility COAL --start 2016-11-01_07:30 --hours 1 --forecast @short.csv --data @input --format json"
        );

        // 1,500 MW × 6 at October's $10 and November's $10.33.
        Assert.Equal(
            [90_000, 93_000],
            outcome.Succeeded().Json.GetProperty("intervals").EnumerateArray().Select(row => row.Number("refund"))
        );
        Assert.Contains("stands in for 1,439 intervals", outcome.Errors, StringComparison.Ordinal);
        (await desk.Alone("forecast @long.csv --data @input")).Refused("line 3", "366 days");
    }

    [Theory]
    [InlineData("--facility COLE --hours 1", "Did you mean COAL?")]
    [InlineData("--facility DSP --hours 1", "is a DSP")]
    [InlineData("--facility COAL --hours 0.75", "half hours")]
    [InlineData("--facility COAL --hours 1 --mw 1601", "sent-out capacity is 1,600 MW")]
    public async Task A_question_with_no_answer_is_refused(string question, string cause) =>
        (await desk.Alone($"exposure --start 2016-10-20_12:00 {question} --data @input")).Refused(cause);

    private static string Time(int t) =>
        new DateTime(2016, 11, 1, 8, 0, 0).AddMinutes(30 * t).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private static int NetLoad(int t) => 1_200 + (t % 48 is >= 6 and < 26 ? 400 + (t % 48 * 20) : 0);

    /// <summary>Meters November as the load would be met, and settles it.</summary>
    private async Task<System.Text.Json.JsonElement> ComesTrue(int lost, string rules)
    {
        var metering = Enumerable
            .Range(0, Intervals)
            .Select(t =>
            {
                var coal = Math.Min(
                    NetLoad(t),
                    t == 480 ? 1_400
                        : t is >= TripsAt and < TripsAt + 12 ? Math.Min(1_500, 1_600 - lost)
                        : 1_500
                );
                var gas = Math.Min(NetLoad(t) - coal, 1_200);
                var peak = Math.Min(NetLoad(t) - coal - gas, t is >= TripsAt and < TripsAt + 4 ? 300 : 400);
                return $"COAL,{Time(t)},{coal / 2}\nGAS,{Time(t)},{gas / 2}\nPEAK,{Time(t)},{peak / 2}\nDSP,{Time(t)},35\n";
            });
        desk.Files.Write("input/november.csv", "facility,interval,mwh\n" + string.Concat(metering));
        desk.Files.Write("input/november-ircr.csv", "month,participant,ircr_mw\n2016-11,RETAIL,3000\n");
        desk.Files.Write(
            "input/trip.csv",
            $"outage,facility,kind,start,end,mw\nTRIP,COAL,forced,{Time(TripsAt)},{Time(TripsAt + 12)},{lost}\n"
        );
        return await desk.Json($"run 2016-11 --data @input --out @out --rules {rules}");
    }
}
