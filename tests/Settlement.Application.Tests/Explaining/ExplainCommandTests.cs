using System.Text.Json;
using static Settlement.Application.Tests.Explaining.Tracing;

namespace Settlement.Application.Tests.Explaining;

/// <summary>On the worked example, which docs/monthly-market.md describes.</summary>
public class ExplainCommandTests
{
    [Theory]
    [InlineData("--line", "capacity_cost_refund", "--facility", "COAL", "--interval", "2016-10-11 09:00")]
    [InlineData("--facility", "coal", "--interval", "11/10/2016 9:00")]
    [InlineData("--line", "Capacity cost refund", "--interval", "2016-10-11T09:00")]
    [InlineData("--interval", "2016-10-11 09:00")]
    [InlineData("--outage", "o2")]
    public async Task Every_way_of_naming_the_outage_of_11_October_reaches_its_workings(params string[] flags) =>
        (await ExplainExample("alpha", flags))
            .Succeeded()
            .Says(
                "-$15,625.00 (clause 4.26.1A) = -500 MW × 3.125 × $10.00",
                "Outage O2 600 MW forced, as logged [outages.csv line 3]",
                "Credited capacity lost 500 MW",
                "Spare capacity 1,125 MW",
                "Refund factor 3.125 min(6, max(3.125, 0.250058)) (4.26.1(a)-(d))",
                "Interpretation R3"
            );

    [Theory]
    [InlineData("ALPHA", "--line", "credit_payment", "$7,440,000.00 (clause 9.7.1) = (1,500 - 1,000) MW × $14,880.00")]
    [InlineData("BETA", "--line", "special_price_payment", "$4,000,000.00 (clause 9.7.1) = 200 MW × $20,000.00")]
    [InlineData("RETAIL", "--line", "intermittent_load_refund", "-50.00 2016-10-18 17:30 4.28A.1 -5 MW × $10.00")]
    [InlineData("ALPHA", "--line", "capacity_rebate", "7,329.55 2016-10-11 09:00 4.26.6 $16,125.00 × 1,000 MW ÷ 2,200 MW")]
    [InlineData("RETAIL", "--line", "targeted_cost", "-$23,344,000.00 × 1,500 MW ÷ 1,500 MW")]
    [InlineData("ALPHA", "--line", "shared_cost", "-$1,041,566.67 (clause 4.28.4) = -$3,124,700.00 × 1,000 MW ÷ 3,000 MW")]
    [InlineData("ALPHA", "--line", "load_following", "$100,000.00 (clause 9.7.1) = $300,000.00 × 1,000 MW ÷ 3,000 MW")]
    [InlineData("ALPHA", "--line", "supplementary_payment", "no supplementary capacity contract")]
    [InlineData("ALPHA", "--line", "targeted_cost", "credits received cover all its IRCR")]
    [InlineData("ALPHA", "--part", "price", "1.1 × $223,200.00 ÷ max(1, 1 + 3.75 × (0.07 + 0.03))")]
    [InlineData("ALPHA", "--part", "price", "Requirement 3,000 MW [cycles.csv line 2]")]
    [InlineData("ALPHA", "--interval", "2016-10-18 17:00", "the ceiling applies")]
    [InlineData("BETA", "--outage", "O1", "the floor applies")]
    [InlineData("BETA", "--part", "net_stem", "-16 MW × $31.25")]
    [InlineData("BETA", "--facility", "PEAK", "not eligible: it has not run since at least 2016-09-01 08:00")]
    [InlineData("GAMMA", "--interval", "2016-10-18 17:00", "Rate $14,880.00 12 × $14,880.00 ÷ (2 × 6 hours)")]
    [InlineData("GAMMA", "--outage", "O4", "an operating non-scheduled generator's rate is zero")]
    [InlineData("ALPHA", "--rules", "pre-rc-2013-20", "refunds go to retailers under these rules")]
    public async Task A_step_shows_its_formula_with_the_numbers_in_or_the_reason_for_a_zero(
        string participant,
        string flag,
        string value,
        string shown
    ) => (await ExplainExample(participant, flag, value)).Succeeded().Says(shown);

    [Fact]
    public async Task It_starts_at_a_screenful_and_each_command_that_it_offers_works()
    {
        var lines = (await ExplainExample("ALPHA")).Succeeded().Output.Split('\n');
        Assert.InRange(lines.Length, 15, 36);
        Assert.Contains("Settlement amount: $6,400,693.82  (clause 9.7.1)", lines);
        var offered = lines.Where(line => line.StartsWith("  settlement ", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(offered);
        foreach (var command in offered)
        {
            (await ExplainExample("ALPHA", command.Split("--participant ALPHA ")[1].Split(' '))).Succeeded();
        }
    }

    [Fact]
    public async Task JSON_is_a_tree_of_the_nine_lines_largest_first()
    {
        var root = (await ExplainExample("ALPHA", "--depth", "1", "--format", "json")).Succeeded().Json;
        var parts = root.GetProperty("parts").EnumerateArray().ToList();
        Assert.Equal(6_400_693.82m, root.GetProperty("amount").GetDecimal());
        Assert.Equal(
            [7_440_000m, -1_041_566.67m, -105_625m, 100_000m, 7_885.49m, 0, 0, 0, 0],
            parts.Select(part => part.GetProperty("amount").GetDecimal())
        );
        Assert.Equal("--line capacity_cost_refund", parts[2].GetProperty("open").GetString());
        Assert.Equal(JsonValueKind.Null, parts[2].GetProperty("parts").ValueKind);
    }

    [Fact]
    public async Task CSV_has_a_row_for_each_step_and_each_figure() =>
        (await ExplainExample("ALPHA", "--outage", "O2", "--format", "csv"))
            .Succeeded()
            .Says(
                "1/1,step,2016-10-11 09:00,-15625.00,",
                "1/1,figure,Spare capacity,,1125,MW,4.26.1(b),market total,,ALPHA,capacity_cost_refund,COAL,,O2,,2016-10-11 09:00"
            );

    [Theory]
    [InlineData("ALFA", "Did you mean ALPHA?")]
    [InlineData("ALPHA", "Did you mean COAL?", "--facility", "COLA")]
    [InlineData("ALPHA", "Did you mean capacity_rebate?", "--line", "rebate")]
    [InlineData("ALPHA", "Did you mean shared_cost?", "--line", "shard_cost")]
    [InlineData("ALPHA", "Did you mean O2?", "--outage", "02")]
    [InlineData("ALPHA", "is in Trading Month 2016-09", "--interval", "2016-10-01 07:30")]
    [InlineData("ALPHA", "is in Trading Day 2016-10-10", "--interval", "2016-10-11 07:30", "--day", "2016-10-11")]
    [InlineData("ALPHA", "is not in 2016-10", "--day", "2016-11-01")]
    [InlineData("ALPHA", "not to a facility", "--line", "shared_cost", "--facility", "COAL")]
    [InlineData("ALPHA", "month as a whole", "--line", "credit_payment", "--day", "2016-10-11")]
    [InlineData("ALPHA", "needs a facility", "--part", "deficit")]
    public async Task What_is_unknown_or_does_not_fit_is_refused(string participant, string says, params string[] flags) =>
        (await ExplainExample(participant, flags)).Refused(says);

    [Fact]
    public async Task An_unknown_month_is_refused_with_the_nearest() =>
        (await Tool.Run("explain", "2017-10", "--data", Example, "--participant", "ALPHA")).Refused(
            "The nearest month that has is 2016-10."
        );

    [Theory]
    [InlineData("--facility", "PEAK", "PEEK")]
    [InlineData("--outage", "O1", "O9")]
    public async Task Another_participants_code_is_refused_just_as_one_that_does_not_exist(
        string flag,
        string others,
        string unknown
    ) =>
        Assert.Equal(
            (await ExplainExample("ALPHA", flag, unknown)).Refused().Errors.Replace(unknown, others, StringComparison.Ordinal),
            (await ExplainExample("ALPHA", flag, others)).Refused().Errors
        );

    [Fact]
    public async Task A_warning_about_another_participant_is_only_counted()
    {
        using var scratch = new Scratch();
        var data = scratch.WorkedExample();
        scratch.Edit("input/metering.csv", "PEAK,2016-09-20 09:00,0\n", "");
        Assert.Contains("PEAK", (await Tool.Run("run", "2016-10", "--data", data)).Errors, StringComparison.Ordinal);
        var errors = (await Tool.Run("explain", "2016-10", "--data", data, "--participant", "ALPHA")).Succeeded().Errors;
        Assert.Contains("has 1 warning", errors, StringComparison.Ordinal);
        Assert.DoesNotContain("PEAK", errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_ledger_gives_a_last_run_from_before_the_readings_that_settle_the_month()
    {
        using var scratch = new Scratch();
        var (data, ledger) = (scratch.WorkedExample(), scratch["ledger.db"]);
        scratch.Write("input/july.csv", "facility,interval,mwh\nPEAK,2016-07-15 18:00,100\n");
        (await Tool.Run("import", data, "--ledger", ledger)).Succeeded();
        (await Tool.Run("run", "2016-10", "--ledger", ledger)).Succeeded();

        // 1,440 intervals are 30 days.
        (
            await Tool.Run(
                "explain",
                "2016-10",
                "--ledger",
                ledger,
                "--participant",
                "BETA",
                "--line",
                "capacity_rebate",
                "--facility",
                "PEAK"
            )
        )
            .Succeeded()
            .Says(
                "(draft, under rc-2013-20)",
                "it last ran at 2016-07-15 18:00 [july.csv line 2 (ledger entry 1)], so its eligibility ended at 2016-08-14 18:00"
            );
    }
}
