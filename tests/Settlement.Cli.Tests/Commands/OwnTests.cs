using System.Globalization;
using System.Text.Json;
using static System.FormattableString;

namespace Settlement.Cli.Tests.Commands;

public sealed class OwnTests : IDisposable
{
    private const string Spare = "own/spare.csv";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("worked-example", "rc-2013-20", "2016-10")]
    [InlineData("worked-example", "pre-rc-2013-20", "2016-10")]
    [InlineData("nobody-to-pay", "rc-2013-20", "2016-10")]
    [InlineData("week-example", "wem-2023", "2023-10-01")]
    [InlineData("week-thirds", "wem-2023", "2023-10-01")]
    [InlineData("week-cap-used-exactly", "wem-2023", "2023-10-01")]
    public Task Each_participants_own_files_give_its_lines_of_the_whole_run(string name, string rules, string period) =>
        AssertAlike(Path.Join(Places.Case(name), "input"), rules, period, period);

    [SharedTheory]
    [InlineData("caps-bind", "rc-2013-20")]
    [InlineData("caps-bind", "pre-rc-2013-20")]
    [InlineData("weeks-first", "wem-2023")]
    [InlineData("weeks-caps-bind", "wem-2023")]
    public Task So_they_do_where_caps_bind_and_facilities_change_hands(string name, string rules)
    {
        var folder = Path.Join(Places.Shared, "cases", name);
        var periods = Directory
            .GetDirectories(Path.Join(folder, "expected", rules))
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal)
            .ToList();
        return AssertAlike(Path.Join(folder, "input"), rules, periods[0], periods[^1]);
    }

    [Theory]
    [InlineData("3")]
    [InlineData("11")]
    public async Task So_they_do_in_a_seeded_market(string seed)
    {
        (
            await Tool.Run(
                "demo",
                scratch["demo"],
                "--files-only",
                "--seed",
                seed,
                "--months",
                "2",
                "--facilities",
                "12",
                "--participants",
                "4"
            )
        ).Succeeded();
        await AssertAlike(scratch["demo/input"], "rc-2013-20", "2016-10", "2016-11");
    }

    [Fact]
    public async Task So_they_do_in_a_seeded_weekly_market()
    {
        (
            await Tool.Run(
                "demo",
                scratch["demo"],
                "--files-only",
                "--rules",
                "wem-2023",
                "--weeks",
                "2",
                "--facilities",
                "16",
                "--participants",
                "4"
            )
        ).Succeeded();
        await AssertAlike(scratch["demo/input"], "wem-2023", "2023-10-01", "2023-10-08");
    }

    [Fact]
    public async Task Lines_that_need_others_are_blank_in_every_form()
    {
        Example("ALPHA");
        var run = await Run("run", "--own", "alpha", "--out", scratch["out"], "--format", "json");

        // 500 MW unallocated × $14,880; 1,500 MW × 6 × $10 + 500 MW × 3.125 × $10.
        Assert.EndsWith(
            "2016-10,ALPHA,7440000.00,0.00,-105625.00,0.00,,0.00,,,,\n",
            await File.ReadAllTextAsync(scratch["out/2016-10/statements.csv"])
        );
        Assert.EndsWith(
            "2016-10,COAL,ALPHA,105625.00,0.00,\n",
            await File.ReadAllTextAsync(scratch["out/2016-10/facility-amounts.csv"])
        );
        Assert.Equal(
            JsonValueKind.Null,
            run.Succeeded().Json.GetProperty("statements")[0].GetProperty("settlement_amount").ValueKind
        );
        Assert.Empty(Codes(run));
        Assert.Contains(
            "<td>Shared cost</td><td class=\"number\"></td>",
            await File.ReadAllTextAsync(scratch["out/2016-10/report.html"])
        );
        Assert.Contains("\nCapacity rebate\n", (await Run("run", "--own", "ALPHA")).Output);
    }

    [Fact]
    public async Task Nothing_is_asked_for_that_only_the_blank_lines_need()
    {
        Example("ALPHA");
        foreach (
            var file in Directory
                .GetFiles(scratch["own"])
                .Where(path => Path.GetFileName(path).Split('.')[0] is "metering" or "ircr" or "participants")
        )
        {
            File.Delete(file);
        }

        var run = (await Run("run", "--own", "ALPHA", "--format", "json")).Succeeded();

        Assert.Equal(-105_625m, run.Json.GetProperty("statements")[0].GetProperty("capacity_cost_refund").GetDecimal());
        Assert.Empty(Codes(run));
    }

    [Fact]
    public async Task A_gap_in_spare_is_an_error_unless_the_rulebook_needs_none()
    {
        Example("ALPHA");
        scratch.Write(
            Spare,
            string.Join(
                '\n',
                File.ReadLines(scratch[Spare])
                    .Where(line => !line.StartsWith("2016-10-11 09:00", StringComparison.Ordinal))
                    .ToList()
            )
        );

        (await Run("run", "--own", "ALPHA")).Refused("spare lacks 1 interval: 2016-10-11 09:00", "spare-missing");
        File.Delete(scratch[Spare]);
        Assert.Equal("", (await Run("run", "--own", "ALPHA", "--rules", "pre-rc-2013-20")).Succeeded().Errors);
    }

    [Fact]
    public async Task An_earlier_month_without_spare_is_named()
    {
        Example("ALPHA");
        var november = Enumerable.Range(0, 30 * 48).Select(t => new DateTime(2016, 11, 1, 8, 0, 0).AddMinutes(30 * t));
        scratch.Write(
            Spare,
            "interval,spare_mw\n" + string.Concat(november.Select(time => Invariant($"{time:yyyy-MM-dd HH:mm},2000\n")))
        );

        var run = await Tool.Run("run", "2016-11", "--data", scratch["own"], "--own", "ALPHA", "--format", "json");

        Assert.Contains("earlier-spare-missing", Codes(run.Succeeded()));
    }

    [Fact]
    public async Task Results_in_the_data_folder_give_spare_to_a_participant_and_nothing_to_a_whole_market()
    {
        scratch.WorkedExample("own");
        var before = (await Run("run", "--out", scratch["own/out"])).Succeeded();
        var alone = (await Run("run", "--own", "ALPHA", "--out", scratch["own/mine"], "--format", "json")).Succeeded();

        Assert.Equal(["others-rows-not-used"], Codes(alone));
        Assert.Equal(before, await Run("run", "--out", scratch["own/out"]));
        File.Copy(scratch["own/out/2016-10/intervals.csv"], scratch[Spare]);
        Assert.Equal(["published-not-used"], Codes((await Run("run", "--format", "json")).Succeeded()));
        Assert.Equal(["others-rows-not-used"], Codes(await Run("run", "--own", "ALPHA", "--format", "json")));
    }

    [Theory]
    [InlineData("worked-example", "2016-10")]
    [InlineData("week-example", "2023-10-01")]
    public async Task Own_files_that_are_settled_as_a_market_are_found_out(string name, string period)
    {
        OwnFolder.Write(Path.Join(Places.Case(name), "input"), "ALPHA", scratch, "own");

        var errors = (await Tool.Run("run", period, "--data", scratch["own"])).Errors;

        Assert.Contains("give --own and its code, with --data. [part-of-market]", errors);
    }

    [Fact]
    public async Task Mistakes_are_refused_or_named()
    {
        Example("ALPHA");
        (await Run("explain")).Refused("--participant");
        (await Run("run", "--own", "ALPA")).Refused("no participant ALPA", "ALPHA");
        (await Tool.Run("run", "2016-10", "--own", "ALPHA", "--ledger", scratch["ledger.db"])).Refused("give --data");
        (await Run("run", "--own", "ALPHA", "--rules", "pjm-2018")).Refused("PJM");
        (await Run("explain", "--own", "ALPHA", "--participant", "BETA")).Refused("no participant BETA");
        (await Run("explain", "--own", "ALPHA", "--line", "shared_cost")).Refused("shared_cost is blank");
        scratch.Write("own/more.csv", "month,item,participant,amount\n2016-10,supplementary_payment,ALPAH,100\n");
        Assert.Equal(["others-code-not-listed"], Codes(await Run("run", "--own", "ALPHA", "--format", "json")));
        scratch.Edit("own/outages.csv", "O2,COAL", "O2,COLA");
        (await Run("run", "--own", "ALPHA")).Refused("COLA is not in facilities");
    }

    [Theory]
    [InlineData("worked-example", "rc-2013-20", "2016-10", "2016-10-11 09:00", 484)]
    [InlineData("week-example", "wem-2023", "2023-10-01", "2023-10-03 17:00", 116)]
    public async Task An_explanation_ends_at_the_line_of_spare_and_the_operators_amounts_agree(
        string name,
        string rules,
        string period,
        string interval,
        int line
    )
    {
        OwnFolder.Write(Path.Join(Places.Case(name), "input"), "ALPHA", scratch, "own");
        File.Copy(Path.Join(Places.Case(name), "expected", rules, period, "intervals.csv"), scratch[Spare]);
        string[] explain = ["explain", period, "--data", scratch["own"], "--own", "ALPHA"];

        var step = (await Tool.Run([.. explain, "--facility", "COAL", "--interval", interval])).Succeeded().Output;
        var all = (await Tool.Run([.. explain, "--depth", "9", "--format", "csv"])).Succeeded().Output;

        Assert.Contains(Invariant($"[spare.csv line {line}]"), step);
        Assert.DoesNotContain("capacity_rebate", all);
        var amounts = Directory.GetFiles(Path.Join(Places.Case(name), "expected", rules, period), "*-amounts.csv");
        (await Tool.Run(["reconcile", period, .. amounts, .. explain[2..]])).Succeeded();
    }

    [Fact]
    public async Task Reconciling_allows_for_rounded_spare_and_no_more()
    {
        Example("ALPHA");
        const string header = "participant,capacity_cost_refund,shared_cost,settlement_amount\n";

        // 500 MW × $10 × 5.75 ÷ 750 × 0.0005 MW is 1.9 cents, and two roundings add a cent each.
        var near = await Run("reconcile", scratch.Write("near.csv", header + "ALPHA,-105625.04,-1,1\n"), "--own", "ALPHA");
        var far = await Run(
            "reconcile",
            scratch.Write("far.csv", header + "ALPHA,-121250.00,-1,1\n"),
            "--own",
            "ALPHA",
            "--format",
            "json"
        );

        Assert.Contains("differs by $0.04, and counts as agreeing", near.Succeeded().Output);
        Assert.Contains("shared_cost, settlement_amount", near.Output);
        var difference = Assert.Single(far.Exited(1).Json.GetProperty("differences").EnumerateArray());
        Assert.Equal(-105_625m, difference.GetProperty("yours").GetDecimal());
        Assert.Equal(15_625m, difference.GetProperty("difference").GetDecimal());
        Assert.Contains("as if the operator's figure counts twice", difference.GetProperty("likely_cause").GetString());
    }

    [Fact]
    public async Task The_operators_outages_are_valued_on_the_known_lines()
    {
        Example("ALPHA");
        var theirs = scratch.Write(
            "theirs.csv",
            string.Join(
                '\n',
                File.ReadLines(scratch["own/outages.csv"]).Where(line => !line.StartsWith("O2,", StringComparison.Ordinal))
            )
        );

        var found = (await Run("reconcile", theirs, "--own", "ALPHA")).Exited(1).Output;

        Assert.Contains("operator's  no such row", found);
        Assert.Contains("the known lines of ALPHA would be $15,625.00 higher", found);
    }

    [Fact]
    public async Task A_comparison_leaves_the_same_lines_blank()
    {
        Example("ALPHA");

        (await Run("compare", "--own", "ALPHA", "--set", "refund_factor.maximum=3", "--out", scratch["out"])).Succeeded();

        // At $10, the factor of 1,500 MW falls from 6 to 3, and that of 500 MW from 3.125 to 1.625.
        var lines = OwnFolder
            .Rows(scratch["out/comparison-lines.csv"])
            .ToDictionary(row => row["line"], row => row["difference"]);
        Assert.Equal(("52500.00", ""), (lines["capacity_cost_refund"], lines["capacity_rebate"]));
        Assert.Equal("", Assert.Single(OwnFolder.Rows(scratch["out/comparison-participants.csv"]))["before"]);
    }

    [Theory]
    [InlineData("100", "0.00")]
    [InlineData("101", "")]
    public async Task A_retailers_over_allocation_is_blank_only_if_it_has_an_excess_of_anothers_credits(
        string credits,
        string payment
    )
    {
        scratch.Write("own/cycles.csv", File.ReadAllText(Path.Join(Places.Case("week-example"), "input", "cycles.csv")));
        scratch.Write("own/ircr.csv", "month,participant,ircr_mw\n2023-10,SHOP,100\n");
        scratch.Write("own/bought.csv", $"facility,to_participant,from,credits_mw\nCOAL,SHOP,2023-10-01,{credits}\n");

        (await Tool.Run("run", "2023-10-01", "--data", scratch["own"], "--own", "SHOP", "--out", scratch["out"])).Succeeded();

        Assert.Equal(payment, OwnFolder.Rows(scratch["out/2023-10-01/statements.csv"])[0]["over_allocation_payment"]);
    }

    private static List<string?> Codes(Outcome outcome) =>
        [.. outcome.Json.GetProperty("problems").EnumerateArray().Select(problem => problem.GetProperty("code").GetString())];

    private static decimal Number(string cell) => decimal.Parse(cell, CultureInfo.InvariantCulture);

    private Task<Outcome> Run(string command, params string[] more) =>
        Tool.Run([command, "2016-10", .. more, "--data", scratch["own"]]);

    private void Example(string participant)
    {
        OwnFolder.Write(Path.Join(Places.WorkedExample, "input"), participant, scratch, "own");
        File.Copy(Path.Join(Places.WorkedExample, "expected", "rc-2013-20", "2016-10", "intervals.csv"), scratch[Spare]);
    }

    private async Task AssertAlike(string input, string rules, string first, string last)
    {
        string[] run = ["run", first, "--to", last, "--rules", rules];
        (await Tool.Run([.. run, "--data", input, "--out", scratch["whole"]])).Succeeded();
        var periods = Directory.GetDirectories(scratch["whole"]).Select(path => Path.GetFileName(path)).ToList();
        foreach (var code in OwnFolder.Rows(scratch[$"whole/{first}/statements.csv"]).Select(row => row["participant"]))
        {
            OwnFolder.Write(input, code, scratch, code);
            periods.ForEach(period => File.Copy(scratch[$"whole/{period}/intervals.csv"], scratch[$"{code}/spare-{period}.csv"]));
            (await Tool.Run([.. run, "--data", scratch[code], "--own", code, "--out", scratch[$"{code}-out"]])).Succeeded();
            foreach (var period in periods)
            {
                var whole = OwnFolder.Rows(scratch[$"whole/{period}/statements.csv"]).Single(row => row["participant"] == code);
                var known = OwnFolder.Rows(scratch[$"{code}-out/{period}/lines.csv"]).FindAll(row => row["amount"].Length > 0);
                Assert.InRange(known.Count, 4, 5);
                Assert.All(known, row =>
                    Assert.InRange(Math.Abs(Number(row["amount"]) - Number(whole[row["line"]])), 0, Number(row["margin"]))
                );
                Assert.All(known, row => Assert.InRange(Number(row["margin"]), 0, 100));
            }
        }
    }
}
