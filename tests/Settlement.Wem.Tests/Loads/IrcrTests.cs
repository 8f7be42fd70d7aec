using System.Text.Json;
using static System.FormattableString;
using static Settlement.Testing.SmallLoads;

namespace Settlement.Wem.Tests.Loads;

public sealed class IrcrTests : IDisposable
{
    private readonly Scratch files = new();
    private readonly string data;

    public IrcrTests() => data = SmallLoads.Write(files);

    public void Dispose() => files.Dispose();

    [Fact]
    public async Task Each_class_of_meter_counts_as_Appendix_5_says()
    {
        var ircr = await Ircr();

        Assert.Equal([Rounded(Alpha), Rounded(Retail)], Column(ircr, "ircr", "ircr_mw"));
        Assert.Equal([Rounded(NtdlRatio, 8), Rounded(TdlRatio, 8), Rounded(TotalRatio, 8)], Column(ircr, "ratios", "value"));

        // By code: MILL, NEW, NOTIONAL, REFINERY, and SHOP with each of its retailers.
        decimal[] scaled = [1000 * NtdlRatio, 65, (1135 * TdlRatio) + 13, 50, 130 * TdlRatio, 130 * TdlRatio];
        Assert.Equal([1000m, 65, 1135, 50, 130, 130], Column(ircr, "meter_contributions", "base_mw"));
        Assert.Equal([31m, 31, 31, 31, 10, 21], Column(ircr, "meter_contributions", "days"));
        Assert.Equal(scaled.Select(x => Rounded(x * TotalRatio, 6)), Column(ircr, "meter_contributions", "contribution_mw"));
    }

    [Fact]
    public async Task With_too_few_credits_the_requirement_and_the_forecast_shrink_together()
    {
        files.Edit("loads/cycles.csv", "3210", "2700");

        // RR is 2,700 and FL is 2,500 × 2,700 / 3,000. The intermittent load still needs 50 MW.
        var ircr = await Ircr();

        Assert.Equal(Rounded(2650m / 2250, 8), Column(ircr, "ratios", "value")[0]);
        Assert.Equal(2700, Column(ircr, "ircr", "ircr_mw").Sum());
    }

    [Fact]
    public async Task A_new_meter_consumed_nothing_before_its_row_and_one_that_has_gone_still_leaves_the_notional()
    {
        files.Edit(
            "loads/meters.csv",
            "NEW,RETAIL,2016-06-01,,",
            "LATE,RETAIL,2016-10-01,,tdl,,,\nNEW,RETAIL,2016-06-01,2016-08-31,"
        );

        Assert.Equal([0m, 1000, 1135, 50, 130, 130], Column(await Ircr(), "meter_contributions", "base_mw"));
    }

    [Fact]
    public async Task A_meter_that_missed_one_day_of_the_peaks_is_new()
    {
        files.Edit("loads/meters.csv", "MILL,ALPHA,2015-01-01", "MILL,ALPHA,2016-02-09");
        files.Write("loads/winter.csv", Nem12(Day("MILL", "2016-07-12", "", 400)));

        Assert.Equal(1.1m * 2 * 400, Column(await Ircr(), "meter_contributions", "base_mw")[0]);
    }

    [Theory]
    [InlineData(
        "loads/network.nem12",
        "300,20160209,500000",
        "300,20160219,500000",
        "meters.csv line 2: MILL has no reading for 3 of the 12 peaks"
    )]
    [InlineData("loads/cycles.csv", ",2500", ",", "cycles.csv line 2, column peak_demand_mw")]
    [InlineData("loads/non-interval-meters.csv", "2016-03", "2016-02", "no row for 2016-03")]
    [InlineData(
        "loads/meters.csv",
        "2016-10-11",
        "2016-10-10",
        "meters.csv line 4, column from: SHOP has two rows for 2016-10-10"
    )]
    [InlineData("loads/meters.csv", "intermittent,250", "intermittent,", "meters.csv line 7, column nominated_mw")]
    [InlineData("loads/meters.csv", "ntdl", "notional", "There can be only one")]
    [InlineData("loads/peak-intervals.csv", "2015/16,2016-02-11 18:00\n", "", "11 peaks for Hot Season 2015/16, and it needs 12")]
    [InlineData("loads/peak-intervals.csv", "2015/16,2016-02-11 18:00", "2015/16,2016-04-11 18:00", "line 13, column interval")]
    [InlineData("loads/peak-intervals.csv", "2016-07,2016-07-12 17:00", "2016-08,2016-07-12 17:00", "line 14, column period")]
    [InlineData("loads/consumption.csv", ",600", ",6", "more than the notional meter's own")]
    public async Task What_is_lacking_or_impossible_is_refused_and_nothing_is_written(
        string file,
        string before,
        string after,
        string cause
    )
    {
        files.Edit(file, before, after);

        (await Tool.Run("ircr", "2016-10", "--data", data, "--out", files["out"])).Refused(cause);
        Assert.False(Path.Exists(files["out"]));
    }

    [Theory]
    [InlineData("loads/meters.csv", "NEW,RETAIL", "NWE,RETAIL,2016-10-01,,tdl,,,\n#", "meter-not-listed")]
    [InlineData("loads/meters.csv", "NEW,RETAIL,2016-06-01", "NEW,RETAIL,2016-08-01", "reading-without-row")]
    [InlineData("loads/meters.csv", "ntdl,,", "ntdl,5,", "meter-cell-not-used")]
    [InlineData("loads/consumption.csv", ",600", ",6000", "ircr-ratio-unlikely")]
    public async Task A_likely_mistake_draws_a_finding(string file, string before, string after, string code)
    {
        files.Edit(file, before, after.Replace("#", "# NEW"));

        Assert.Contains($"[{code}]", (await Tool.Run("ircr", "2016-10", "--data", data)).Succeeded().Errors);
    }

    [Theory]
    [InlineData(1.0, 0, true)]
    [InlineData(1.01, 0, false)]
    [InlineData(100, 4, false)]
    [InlineData(100, 5, true)]
    public async Task An_ntdl_must_be_above_1_MWh_and_dip_in_at_most_a_tenth_of_its_intervals(double mwh, int dips, bool fails)
    {
        // The 4 peaks come first. Exactly 10% below is no dip, and the day has 48 intervals, of which a tenth is 4.8.
        var load = (decimal)mwh;
        files.Write(
            "loads/winter.csv",
            Nem12(Day("MILL", "2016-07-12", "", [load, load, load, load, 0.9m * load, .. Enumerable.Repeat(0.89m * load, dips)]))
        );

        Assert.Equal(
            fails,
            (await Tool.Run("ircr", "2016-10", "--data", data)).Succeeded().Errors.Contains("[ntdl-test-failed]")
        );
    }

    [Fact]
    public async Task Shedding_saves_the_fall_in_the_contribution_at_the_price_of_every_credit_assigned()
    {
        // The price is 12 × $14,880, and retailers pay for 3,210 credits over 3,000 MW. MILL's fall changes only the TDL ratio.
        var saving = Rounded(10 * NtdlRatio * TotalRatio * 178_560 * 3210 / 3000, 2);

        var shed = await Ircr("--what-if", "mill=10");

        Assert.Equal(saving, shed.GetProperty("saving_a_year").GetDecimal());
        Assert.InRange(Column(shed, "participants", "saving_a_year").Sum(), -0.01m, 0.01m);
        (await Tool.Run("ircr", "2016-10", "--data", data, "--what-if", "MIL=10")).Refused("Did you mean MILL?");
        (await Tool.Run("ircr", "2016-10", "--data", data, "--what-if", "REFINERY=1")).Refused("follows its nomination");
    }

    // Retailers pay for 3,210 credits over 3,000 MW, so a MW costs 1.07 times the price.
    [Theory]
    [InlineData("rc-2013-20", null, 178_560)]
    [InlineData("wem-2023", null, 100_000)]
    [InlineData("rc-2013-20", "auction_year,cleared_at\n2016/17,120000\n", 120_000)]
    [InlineData("rc-2013-20", "notice_year,notified_brcp\n2016/17,111600\n", 178_560 / 2)]
    public async Task An_IRCR_is_costed_at_the_price_that_settlement_would_use(string rules, string? record, int price)
    {
        files.Edit("loads/cycles.csv", "_mw\n2016/17,223200,3000,3210,2500", "_mw,price\n2016/17,223200,3000,3210,2500,100000");
        if (record is not null)
        {
            files.Write("loads/record.csv", record);
        }

        Assert.Equal(
            price * 1.07m,
            (await Ircr("--what-if", "MILL=10", "--rules", rules)).GetProperty("cost_of_a_mw").GetDecimal()
        );
    }

    [Fact]
    public async Task Shedding_is_shown_for_each_meters_last_row_and_for_each_retailer_with_the_greatest_saving_first()
    {
        // With 13 of its 130 MW shed, SHOP is scaled by the ratio of 1,252 MW and not that of 1,265.
        var (before, after) = (130 * TdlRatio * TotalRatio, 117 * TdlRatio * 1265 / 1252 * TotalRatio);
        var (alpha, perMw) = ((before - after) * 10 / 31, 178_560 * 1.07m);

        await Ircr("--what-if", "shop=13", "--out", files["out"]);

        Assert.Equal(
            [
                "meter,participant,shed_mw,contribution_mw,contribution_after_mw,saving_a_year",
                Invariant($"SHOP,RETAIL,13,{Rounded(before):F3},{Rounded(after):F3},{Rounded((before - after) * perMw, 2):F2}"),
            ],
            File.ReadAllLines(files["out/what-if-meters.csv"])
        );
        Assert.Equal(
            [
                "participant,ircr_mw,ircr_after_mw,saving_a_year",
                Invariant($"ALPHA,{Rounded(Alpha):F3},{Rounded(Alpha - alpha):F3},{Rounded(alpha * perMw, 2):F2}"),
                Invariant($"RETAIL,{Rounded(Retail):F3},{Rounded(Retail + alpha):F3},{Rounded(-alpha * perMw, 2):F2}"),
            ],
            File.ReadAllLines(files["out/what-if-participants.csv"])
        );
    }

    [Theory]
    [InlineData("NEW=50", "SHOP=130", 0, "")]
    [InlineData("NEW=51", "SHOP=1", 0, "NEW took 50 MW at the peaks, so it cannot shed 51 MW. No reading goes below 0.")]
    [InlineData("NEW=1", "new=2", 2, "NEW is named twice.")]
    [InlineData("NEW=1", "QUARRY=2", 2, "No meter QUARRY has a row in 2016-10.\n")]
    public async Task A_meter_sheds_once_and_no_more_than_it_took(string first, string second, int exitCode, string words)
    {
        var errors = (await Tool.Run("ircr", "2016-10", "--data", data, "--what-if", first, "--what-if", second))
            .Exited(exitCode)
            .Errors;

        Assert.Contains(words, errors);
        Assert.Equal(words == "", errors == "");
    }

    [Fact]
    public async Task Substituted_readings_are_counted_and_a_meter_with_load_and_no_row_is_named()
    {
        files.Edit("loads/network.nem12", "10000,A", "10000,S");
        files.Write("loads/stray.csv", Nem12(Day("IDLE", "2016-07-12", "", 0), Day("STRAY", "2016-07-12", "", 1)));

        var outcome = (await Tool.Run("ircr", "2016-10", "--data", data, "--format", "json")).Succeeded();

        // MILL, SHOP and NOTIONAL use 12 peaks, and NEW and NOTIONAL 4. SHOP's first day and NEW's are substituted.
        Assert.Equal(
            ((3 * 12) + (2 * 4), 3 + 4),
            (
                outcome.Json.GetProperty("readings_used").GetInt32(),
                outcome.Json.GetProperty("substituted_or_estimated").GetInt32()
            )
        );
        Assert.Contains(
            "stray.csv line 5: STRAY has load at the peaks, and is not in meters, so it counts for nobody.",
            outcome.Errors
        );
        Assert.DoesNotContain("IDLE", outcome.Errors);
    }

    [Fact]
    public async Task Relevant_Demand_is_the_tenth_lowest_hour_or_the_contributions_if_those_are_less()
    {
        WritePeakHours(files);
        Assert.Equal([50m, Rounded(1000 * NtdlRatio * TotalRatio), 50], await Demand());

        // An estimate comes first, and lifts the lowest hour out of the ten.
        files.Write("loads/estimates.csv", "meter,interval,estimated_mwh\nMILL,2016-01-01 12:00,90\n");
        Assert.Equal(51, (await Demand())[2]);

        files.Edit("loads/network.nem12", "500000", "5000");
        Assert.Equal([51m, Rounded(10 * NtdlRatio * TotalRatio), Rounded(10 * NtdlRatio * TotalRatio)], await Demand());

        files.Edit("loads/mill.csv", "MILL,2016-01-25 19:30,120\n", "");
        (await Tool.Run("relevant-demand", "2016-10-18", "--data", data)).Refused(
            "MILL has no reading or estimate for 1 interval",
            "2016-01-25 19:30"
        );

        async Task<decimal[]> Demand()
        {
            var json = (await Tool.Run("relevant-demand", "2016-10-18", "--data", data, "--format", "json")).Succeeded().Json;
            return
            [
                .. "percentile_mw contributions_mw relevant_demand_mw"
                    .Split(' ')
                    .Select(name => Column(json, "relevant_demand", name).Single()),
            ];
        }
    }

    [Fact]
    public async Task Random_meters_share_the_requirement_as_a_plain_model_does()
    {
        foreach (var seed in Enumerable.Range(1, 8))
        {
            var random = new Random(seed);
            var peaks = File.ReadLines(files["loads/peak-intervals.csv"]).Skip(1).Select(line => line.Split(',')[1]).ToList();
            var meters = Enumerable
                .Range(0, 30)
                .Select(m =>
                    (
                        Code: $"M{m}",
                        IsNtdl: m % 5 == 1,
                        IsNew: m % 4 == 2,
                        Moves: random.Next(2, 32),
                        Retailers: new[] { $"R{random.Next(4)}", $"R{random.Next(4)}" },
                        Mwh: peaks.ConvertAll(_ => random.Next(-5000, 90_000) / 1000m)
                    )
                )
                .ToList();
            File.Delete(files["loads/network.nem12"]);
            files.Write(
                "loads/consumption.csv",
                "meter,interval,mwh\n"
                    + string.Concat(
                        meters.SelectMany(meter => peaks.Select((peak, i) => $"{meter.Code},{peak},{Cell.Text(meter.Mwh[i])}\n"))
                    )
            );
            files.Write(
                "loads/meters.csv",
                "meter,participant,from,to,load_class\n"
                    + string.Concat(
                        meters.Select(meter =>
                        {
                            var (first, loadClass) = (meter.IsNew ? "2016-05-01" : "2015-01-01", meter.IsNtdl ? "ntdl" : "tdl");
                            return Invariant(
                                    $"{meter.Code},{meter.Retailers[0]},{first},2016-10-{meter.Moves - 1:00},{loadClass}\n"
                                ) + Invariant($"{meter.Code},{meter.Retailers[1]},2016-10-{meter.Moves:00},,{loadClass}\n");
                        })
                    )
            );

            var bases = meters.ToDictionary(
                meter => meter,
                meter => meter.IsNew ? Doubled(meter.Mwh[12..]) * (1.3m - (meter.IsNtdl ? 0.2m : 0)) : Doubled(meter.Mwh[..12])
            );
            var old = meters.Where(meter => !meter.IsNew).ToLookup(meter => meter.IsNtdl, meter => bases[meter]);
            decimal[] ratios = [(3000 - (1.2m * old[true].Sum())) / old[false].Sum(), 1.2m];
            var scaled = meters.ToDictionary(
                meter => meter,
                meter => bases[meter] * (meter.IsNew ? 1 : ratios[Convert.ToInt32(meter.IsNtdl)])
            );
            var expected = meters
                .SelectMany(meter =>
                    new[]
                    {
                        (Retailer: meter.Retailers[0], Mw: scaled[meter] * (meter.Moves - 1)),
                        (Retailer: meter.Retailers[1], Mw: scaled[meter] * (32 - meter.Moves)),
                    }
                )
                .GroupBy(each => each.Retailer)
                .OrderBy(own => own.Key, StringComparer.Ordinal)
                .Select(own => Rounded(own.Sum(each => each.Mw) / 31 * 3000 / scaled.Values.Sum()));

            Assert.Equal(
                expected,
                Column(
                    (await Tool.Run("ircr", "2016-10", "--data", data, "--format", "json")).Succeeded().Json,
                    "ircr",
                    "ircr_mw"
                )
            );
        }

        static decimal Doubled(List<decimal> mwh) =>
            mwh.Select(each => Math.Max(0, each)).Order().Skip((mwh.Count / 2) - 1).Take(2).Sum();
    }

    private static List<decimal> Column(JsonElement report, string table, string column) =>
        [.. report.GetProperty(table).EnumerateArray().Select(row => row.GetProperty(column).GetDecimal())];

    private async Task<JsonElement> Ircr(params string[] more) =>
        (await Tool.Run(["ircr", "2016-10", "--data", data, "--format", "json", .. more])).Succeeded().Json;
}
