using System.Globalization;
using Settlement.Cli;
using Settlement.Cli.Output;
using static System.FormattableString;

namespace Settlement.Wem.Tests.Input;

/// <summary>Each test makes one mistake in the worked example, where a MW is paid $14,880 a month.</summary>
public sealed class FindingTests : IDisposable
{
    private const string Outages = "outage,facility,kind,start,end,mw\n";

    private readonly Scratch scratch = new();
    private readonly string input;

    public FindingTests() => input = scratch.WorkedExample();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_worked_example_gives_none() => Assert.Empty(await Findings());

    [Theory]
    [InlineData("credits-above-size", "PEAK", "credits", ",400,", ",430,")]
    [InlineData("credits-above-size", "DSP", "credits", ",50,", ",80,")]
    [InlineData("credits-far-below-size", "PEAK", "facilities", ",420,", ",420000,")]
    [InlineData("credits-overlap", "WIND", "credits", ",60,,", ",60,,\nWIND,2016-10-01,,65,,")]
    [InlineData("credits-gap", "PEAK", "credits", ",,400,,", ",2016-10-09,400,,\nPEAK,2016-10-11,,400,,")]
    [InlineData("credits-total", "credits", "credits", ",1500,", ",1000,")]
    [InlineData("no-credits", "WIND", "credits", "WIND,2015-10-01,,", "WIND,2015-10-01,2016-09-30,")]
    [InlineData("level-above-size", "WIND", "facilities", "operating,200,,", "below_required_level,200,,2000")]
    [InlineData("outage-above-size", "O2", "outages", ",600", ",600000")]
    [InlineData("outage-tiny", "O2", "outages", ",600", ",0.6")]
    [InlineData("outage-length", "O1", "outages", "2016-10-04 09:30", "2017-10-04 09:30")]
    [InlineData("outage-length", "O2", "outages", "2016-10-11 09:30", "2016-11-11 09:30")]
    [InlineData("twin-outages", "O5", "outages", ",600", ",600\nO5,COAL,forced,2016-10-11 09:00,2016-10-11 10:00,601")]
    [InlineData("outages-add-up", "PEAK", "outages", ",420", ",420\nO5,PEAK,planned,2016-10-03,2016-10-06,400")]
    [InlineData("output-during-outage", "COAL", "outages", "17:00,2016-10-18 17:30,1600", "09:00,2016-10-18 09:30,1600")]
    [InlineData("event-outside-life", "outages", "outages", "2016-10-", "16-10-")]
    [InlineData("event-without-effect", "O1", "outages", "O1,PEAK", "O1,DSP")]
    [InlineData("event-without-effect", "dispatch", "dispatch", "DSP,", "GAS,")]
    [InlineData("far-from-other-rows", "COAL", "outages", "2016-10-11", "2017-10-11")]
    [InlineData("far-from-other-rows", "costs", "costs", "2016-10", "2015-10")]
    [InlineData("no-outages", "outages", "outages", "2016-10-", "2016-11-")]
    [InlineData("programme-hours", "DSP", "facilities", ",6,24,", ",24,6,")]
    [InlineData("programme-in-deficit", "DSP", "facilities", ",70,10,", ",70,40,")]
    [InlineData("programme-event-size", "dispatch", "dispatch", ",50", ",50000")]
    [InlineData("programme-event-time", "DSP", "dispatch", " 17:", " 09:")]
    [InlineData("dispatch-unanswered", "DSP", "dispatch", " 17:", " 16:")]
    [InlineData("readings-too-large", "COAL", "metering", ",500\n", ",1000\n")]
    [InlineData("readings-negative", "DSP", "metering", ",35\n", ",-35\n")]
    [InlineData("readings-negative", "GAS", "metering", ",50\n", ",-50\n")]
    [InlineData("price-scale", "cycles", "cycles", "223200", "22320000")]
    [InlineData("price-scale", "cycles", "cycles", "3210,", "3210,0")]
    [InlineData("price-scale", "GAS", "credits", "240000", "24000000")]
    [InlineData("requirement-scale", "cycles", "cycles", ",3000,", ",300,")]
    [InlineData("ircr-total", "ircr", "ircr", ",2000", ",2500")]
    [InlineData("month-skipped", "GAMMA", "ircr", ",2000", ",2000\n2016-09,GAMMA,5\n2016-11,GAMMA,5")]
    [InlineData("received-above-ircr", "ALPHA", "allocations", ",1000", ",1100")]
    [InlineData("allocations-tiny", "BETA", "allocations", ",500", ",0.5")]
    [InlineData("dataset-empty", "allocations", "allocations", "2016-10", "2016-11")]
    [InlineData("cost-scale", "costs", "costs", "300000", "30000000")]
    [InlineData("cost-scale", "costs", "costs", "300000", "300")]
    [InlineData("cost-negative", "costs", "costs", "300000", "-300000")]
    [InlineData("cost-participant-ignored", "BETA", "costs", ",,", ",BETA,")]
    [InlineData("shortfall-size", "BETA", "shortfalls", ",16\n", ",16000\n")]
    [InlineData("shortfall-size", "RETAIL", "shortfalls", ",5\n", ",5000\n")]
    [InlineData("shortfall-length", "BETA", "shortfalls", "2016-10-11 09:30", "2017-10-11 09:30")]
    [InlineData(
        "twin-shortfalls",
        "RETAIL",
        "shortfalls",
        ",5\n",
        ",5\nRETAIL,intermittent_load,2016-10-18 17:30,2016-10-18 18:00,5\n"
    )]
    public async Task A_mistake_is_named(string code, string name, string dataset, string before, string after)
    {
        scratch.Edit($"input/{dataset}.csv", before, after);

        Assert.Contains(await Findings(), found => found.Code == code && found.Cause.Contains(name, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("interest-rate-scale", "from,annual_rate_pct\n2016-01-01,0.025")]
    [InlineData("opening-above-cap", "before_month,scope,id,refunds\n2016-10,facility,PEAK,71424000.01")]
    [InlineData("opening-at-year-start", "before_month,scope,id,refunds\n2016-10,facility,PEAK,1000")]
    [InlineData("opening-without-effect", "before_month,scope,id,refunds\n2016-10,programme,DSP,1000")]
    [InlineData("programme-event-size", "facility,start,end,rcoq_mw\nDSP,2016-10-18,2016-10-19,51")]
    [InlineData("event-outside-life", "facility,passed_interval\nPEAK,2006-10-04 09:00")]
    public async Task A_mistake_in_a_further_file_is_found(string code, string table)
    {
        scratch.Write("input/more.csv", table + "\n");

        Assert.Contains(await Findings(), found =>
            found.Code == code
            && found.Origin is { Line: 2, Source.File: var file }
            && file.EndsWith("more.csv", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("readings-too-small", 6, "COAL", "DSP", "GAS")]
    [InlineData("readings-too-small", 1_000, "COAL", "DSP", "GAS")]
    [InlineData("fleet-idle", 1_000_000_000_000, "COAL", "GAS")]
    public async Task Readings_that_are_all_too_small_are_found(string code, long divisor, params string[] names)
    {
        var lines = await File.ReadAllLinesAsync(scratch["input/metering.csv"]);
        var scaled = lines
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells =>
                Invariant($"{cells[0]},{cells[1]},{decimal.Parse(cells[2], CultureInfo.InvariantCulture) / divisor:0.######}")
            );
        await File.WriteAllLinesAsync(scratch["input/metering.csv"], scaled.Prepend(lines[0]));

        var said = string.Join('\n', (await Findings()).Where(found => found.Code == code));

        Assert.All(names, name => Assert.Contains(name, said, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_generator_that_always_ran_and_now_reads_zero_is_found()
    {
        var market = new Scenario()
            .Generator("COAL", "ALPHA", 100, runningAt: 80)
            .Meter("COAL", "2016-10-01 08:00", 0, intervals: 1_488);

        var settled = await Engine.Run(market.ToFacts(), Engine.NewRules, market.First, market.Last);

        Assert.Contains(settled.Problems, found => found.Code == "readings-stuck");
    }

    [Fact]
    public async Task Credits_that_share_a_day_put_a_days_payment_at_stake_and_bear_on_that_month_only()
    {
        scratch.Edit("input/credits.csv", "COAL,2015-10-01,,", "COAL,2015-10-01,2016-10-01,1500,,\nCOAL,2016-10-01,,");

        // 1,500 MW x $14,880 / 31 days.
        Assert.Equal(720_000m, Assert.Single(await Findings(), found => found.Code == "credits-overlap").AtStake?.Dollars);

        scratch.Edit("input/credits.csv", "2016-10-01", "2016-12-01");

        Assert.Empty(await Findings());
    }

    [Fact]
    public async Task Many_alike_are_one_finding_that_names_them_all()
    {
        scratch.Edit("input/outages.csv", "0\n", "000\n");

        var found = Assert.Single(await Findings());

        Assert.StartsWith("outages gives 60,000 MW for O2 of COAL", found.Cause, StringComparison.Ordinal);
        Assert.EndsWith("3 more like it: O3 of COAL, O1 of PEAK, O4 of WIND.", found.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task GST_typed_as_a_fraction_is_found() =>
        Assert.Equal(
            "gst-rate-scale",
            Assert.Single(await Findings(Engine.Reform("invoices: [{ from: 2016-10-01, gst_pct: 0.1 }]"))).Code
        );

    [Fact]
    public async Task Gaps_in_several_meters_are_one_error_and_so_is_a_month_with_no_data()
    {
        scratch.Edit("input/metering.csv", "COAL,2016-10-20 12:00,500\n", "");
        scratch.Edit("input/metering.csv", "GAS,2016-10-20 12:00,50\n", "");

        var refused = await Assert.ThrowsAsync<RefusedException>(() => Findings(months: 2));

        Assert.Equal(["metering-missing", "month-without-data"], refused.Problems.Errors.Select(error => error.Code));
        Assert.StartsWith(
            "COAL, GAS have no metering for 1 interval of 2016-10: 2016-10-20 12:00.",
            refused.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Each_command_says_it_once_from_files_and_from_a_ledger()
    {
        scratch.Write("input/more.csv", Outages + "WO-77,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,600\n");
        string[][] commands =
        [
            ["check", input],
            ["run", "2016-10", "--data", input],
            ["import", input, "--ledger", scratch["l.db"]],
            ["run", "2016-10", "--ledger", scratch["l.db"]],
        ];

        foreach (var command in commands)
        {
            Assert.Single((await Tool.Run(command)).Succeeded().Errors.Split('\n'), line =>
                line.Contains("which looks like", StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public async Task A_run_stored_without_the_output_key_replays_with_its_old_amount()
    {
        // WIND ran until it became a scheduled generator on 1 October, and has stood idle since.
        scratch.Edit(
            "input/facilities.csv",
            "WIND,GAMMA,non_scheduled,2015-10-01,,",
            "WIND,GAMMA,non_scheduled,2015-10-01,2016-09-30,operating,200,,,,,,,,,\nWIND,GAMMA,scheduled,2016-10-01,,"
        );
        var readings = await File.ReadAllLinesAsync(scratch["input/metering.csv"]);
        await File.WriteAllLinesAsync(
            scratch["input/metering.csv"],
            readings.Select(line =>
                string.CompareOrdinal(line, "WIND,2016-10-01 08:00") > 0 && line[0] == 'W' ? line[..^2] + "0" : line
            )
        );
        var shipped = await File.ReadAllLinesAsync(Path.Join(Places.Root, "rules", "rc-2013-20.yaml"));
        var old = scratch.Write(
            "old.yaml",
            string.Join(
                '\n',
                shipped.Where(line =>
                    !line.Contains("output_counts", StringComparison.Ordinal)
                    && !line.StartsWith("name:", StringComparison.Ordinal)
                )
            )
        );

        await Do("import", input);
        var drafted = await Do("run", "2016-10", "--rules", old);
        await Do("publish", "2016-10", "--date", "2016-12-08");
        await Do("replay", "2016-10", "--out", scratch["replayed"]);
        await Do("export", "2016-10", "--inputs", "--out", scratch["exported"]);
        var rules = Directory.GetFiles(scratch["exported"], "*.yaml", SearchOption.AllDirectories).Single();
        (
            await Tool.Run("run", "2016-10", "--data", Path.GetDirectoryName(rules)!, "--rules", rules, "--out", scratch["again"])
        ).Succeeded();
        var today = (await Tool.Run("run", "2016-10", "--data", input, "--out", scratch["today"])).Succeeded();

        // Its 60 MW of credits share the three pools. Its 60 MW of spare lowers the second factor from 3.125 to 2.665.
        const decimal first = 400 * 10 * (0.25m + (0.75m / 4_320)) * 60 / 2_760;
        const decimal second = 516 * 10 * 2.665m * 60 / 2_260;
        const decimal third = (90_000m + 297_600) * 60 / 1_290;
        Assert.Equal(Math.Round(first + second + third, 2), RebateOfWind("replayed"));
        Assert.Equal(RebateOfWind("replayed"), RebateOfWind("again"));
        Assert.Equal(0, RebateOfWind("today"));
        Assert.Contains($"About {Money.Round(RebateOfWind("replayed"))} is at stake", drafted.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("non-scheduled", today.Errors, StringComparison.Ordinal);

        async Task<Outcome> Do(params string[] arguments) =>
            (await Tool.Run([.. arguments, "--ledger", scratch["l.db"]])).Succeeded();

        decimal RebateOfWind(string folder) =>
            decimal.Parse(
                File.ReadLines(scratch[$"{folder}/2016-10/facility-amounts.csv"]).Last().Split(',')[^1],
                CultureInfo.InvariantCulture
            );
    }

    private async Task<Problems> Findings(Rulebook? rules = null, int months = 1)
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        var loaded = await session.Send(new LoadFiles(WemMarket.Instance, input, new ReadOptions()));
        var first = TradingMonth.Of(2016, 10);
        return (await session.Send(new SettlePeriods(loaded, rules ?? Engine.NewRules, first, first + (months - 1)))).Problems;
    }
}
