using System.Globalization;

namespace Settlement.Application.Tests.Comparing;

public sealed class CompareTests : IDisposable
{
    private static readonly string Input = Path.Join(Places.WorkedExample, "input");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Before_and_after_are_the_statements_of_the_two_rulebooks()
    {
        var compared = await Compare("--rules", "pre-rc-2013-20", "--against", "rc-2013-20");

        foreach (var (rulebook, side) in new[] { ("pre-rc-2013-20", "before"), ("rc-2013-20", "after") })
        {
            var statements = File.ReadAllLines(Path.Join(Places.WorkedExample, "expected", rulebook, "2016-10", "statements.csv"))
                .Select(line => line.Split(','))
                .ToList();
            var expected = statements
                .Skip(1)
                .SelectMany(row => row[2..^1])
                .Select(amount => decimal.Parse(amount, CultureInfo.InvariantCulture));
            Assert.Equal(
                expected,
                compared.Json.GetProperty("lines").EnumerateArray().Select(row => row.GetProperty(side).GetDecimal())
            );
        }

        Assert.Equal(6_400_693.82m - 6_460_415.87m, compared.Amount("participants", "difference", "ALPHA"));
    }

    [Theory]
    [InlineData("refund_factor.maximum=5")]
    [InlineData("maximum=5")]
    [InlineData(" Refund-Factor.Maximum = 5.0 ")]
    public async Task A_setting_changes_one_value(string setting)
    {
        var compared = await Compare("--set", setting);

        // 11 October: 500 MW at 5 - 4.75 x 375 / 750 = 2.625. 18 October: 1,500 MW at the ceiling. Y is 10.
        Assert.Equal(105_625m, compared.Amount("facilities", "before", "COAL", "deficit_refund"));
        Assert.Equal((500 * 2.625m * 10) + (1_500 * 5 * 10), compared.Amount("facilities", "after", "COAL", "deficit_refund"));
    }

    [Fact]
    public async Task A_setting_may_be_a_key_that_the_rulebook_leaves_at_its_default()
    {
        var compared = await Compare("--set", "lowest_floor=1");

        // PEAK's 400 MW are out while the dynamic factor is below the floor.
        Assert.Equal(400 * 1 * 10, compared.Amount("facilities", "after", "PEAK", "deficit_refund"));
    }

    [Fact]
    public async Task A_setting_may_be_a_method_or_a_list()
    {
        var compared = await Compare(
            "--rules",
            "pre-rc-2013-20",
            "--set",
            "peak_business_day=[0,0,0,0,0,0,0,0,0,0,0,0]",
            "--set",
            "dsp_cap.months_of_payment=0",
            "--set",
            "net_stem.method=none"
        );

        Assert.Equal(0, compared.Amount("market", "after", "capacity_cost_refunds"));
        Assert.NotEqual(0, compared.Amount("market", "before", "capacity_cost_refunds"));
    }

    [Fact]
    public async Task Settings_give_what_a_reform_with_the_same_values_gives()
    {
        var random = new Random(2013);
        var reforms = Enumerable
            .Range(0, 6)
            .Select(_ => (Maximum: random.Next(1, 20), Spare: random.Next(0, 1_400), Window: random.Next(1, 5_000)))
            .ToList();
        var against = reforms.SelectMany(
            (reform, i) =>
                new[]
                {
                    "--against",
                    scratch.Write(
                        $"reform-{i}.yaml",
                        $"extends: rc-2013-20\nrefund_factor:\n  - from: 2016-10-01\n    maximum: {reform.Maximum}\n    "
                            + $"spare_at_maximum_mw: {reform.Spare}\n    floor_window_intervals: {reform.Window}\n"
                    ),
                }
        );
        var together = await Compare([.. against]);

        foreach (var (i, reform) in reforms.Index())
        {
            var alone = await Compare(
                "--set",
                $"maximum={reform.Maximum}",
                "--set",
                $"spare_at_maximum_mw={reform.Spare}",
                "--set",
                $"floor_window_intervals={reform.Window}"
            );
            Assert.Equal(alone.Amounts("lines", "after"), together.Amounts("lines", "after", $"reform-{i}"));
            Assert.Equal(alone.Amounts("participants", "difference").Sum(), alone.Amounts("lines", "difference").Sum());
        }
    }

    [Fact]
    public async Task Rulebooks_with_one_name_are_told_apart()
    {
        var compared = await Compare("--against", "rc-2013-20", "--against", "rc-2013-20");

        Assert.Equal([0m, 0m, 0m, 0m], compared.Amounts("participants", "difference", "rc-2013-20 (2)"));
        Assert.Equal([0m, 0m, 0m, 0m], compared.Amounts("participants", "difference", "rc-2013-20 (3)"));
    }

    [Fact]
    public async Task A_setting_that_no_rule_in_force_takes_is_pointed_out()
    {
        var compared = await Compare("--set", "peak_to=20:00");

        Assert.Contains("--set peak_to=20:00: no rule in force", compared.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2016-10", "Say what to compare with")]
    [InlineData("2016-10 --set maximum", "write KEY=VALUE")]
    [InlineData("2016-10 --set maximum=", "write KEY=VALUE")]
    [InlineData("2016-10 --set maximun=5", "Did you mean refund_factor.maximum?")]
    [InlineData("2016-10 --set rebate.pool=collected", "Did you mean rebates.pool?")]
    [InlineData("2016-10 --set rebates.clause=1", "has no key rebates.clause")]
    [InlineData("2016-10 --set months_of_payment=6", "dsp_shortfall.months_of_payment, dsp_cap.months_of_payment")]
    [InlineData("2016-10 --set maximum=-1", "--set maximum=-1: maximum is -1, outside its range")]
    [InlineData("2016-10 --set minimum=7", "maximum must not be below minimum")]
    [InlineData("2016-10 --set pool=all", "none of: before_caps, collected")]
    [InlineData("2016-10 --set rebates.method=lottery", "rebates has no method lottery")]
    [InlineData("2016-10 --set refund_factor.method=table", "needs peak_from")]
    [InlineData("2016-10 --set maximum=5 --set refund_factor.maximum=4", "refund_factor.maximum is set twice")]
    [InlineData("2016-10 --against pre-rc-2013-20 --set maximum=5", "pre-rc-2013-20 has no key maximum")]
    [InlineData("2016-10 --against rc-2013-02", "Did you mean rc-2013-20?")]
    [InlineData("2016-10 --set maximum=5 --participant ALHPA", "Did you mean ALPHA?")]
    [InlineData("2016-10 --set maximum=5 --version 1", "cannot go with --data")]
    [InlineData("2016-10 --to 2016-09 --set maximum=5", "is before the first month")]
    [InlineData(
        "2016-10 --to 2016-12 --set maximum=5",
        "2016-11 has no ircr rows, so it cannot be settled. The nearest month that has is 2016-10."
    )]
    public async Task A_bad_request_is_refused_and_writes_nothing(string arguments, string message)
    {
        (await Tool.Run(["compare", .. arguments.Split(' '), "--data", Input, "--out", scratch["out"]])).Refused(message);

        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public async Task What_is_made_for_a_participant_names_no_other()
    {
        string[] arguments = ["compare", "2016-10", "--data", Input, "--against", "pre-rc-2013-20", "--participant", "alpha"];
        var shown = (await Tool.Run([.. arguments, "--out", scratch["out"]])).Succeeded();

        var texts = Directory.GetFiles(scratch["out"]).Select(File.ReadAllText).Append(shown.Output + shown.Errors).ToList();
        Assert.Equal(7, texts.Count);
        Assert.All(texts, text => Assert.DoesNotMatch(@"BETA|GAMMA|RETAIL|\bGAS\b|PEAK|WIND|387,?386", text));
        Assert.Contains(
            "rc-2013-20,ALPHA,6400693.82,6460415.87,59722.05",
            File.ReadAllText(scratch["out/comparison-participants.csv"]),
            StringComparison.Ordinal
        );
        Assert.Contains("<svg", File.ReadAllText(scratch["out/comparison.html"]), StringComparison.Ordinal);
    }

    private static async Task<Outcome> Compare(params string[] arguments) =>
        (await Tool.Run(["compare", "2016-10", "--data", Input, "--format", "json", .. arguments])).Succeeded();
}
