using System.Globalization;

namespace Settlement.Cli.Tests.Commands;

public class DemoTests
{
    private static readonly string[] Small = ["--facilities", "12", "--participants", "6"];

    [Fact]
    public async Task The_demo_leaves_a_ledger_with_a_corrected_month_and_a_draft()
    {
        using var scratch = new Scratch();
        string[] ledger = ["--ledger", scratch["demo/settlement.db"]];

        (await Tool.Run(["demo", scratch["demo"], .. Small, "--months", "3"])).Succeeded();

        var runs = (await Tool.Run(["runs", .. ledger, "--format", "json"])).Json.GetProperty("runs").EnumerateArray();
        Assert.Equal(
            ["2016-10 superseded", "2016-10 published", "2016-11 published", "2016-12 draft"],
            runs.Select(run => $"{run.GetProperty("month")} {run.GetProperty("state")}")
        );
        (await Tool.Run(["verify", .. ledger])).Succeeded();
        (await Tool.Run(["demo", scratch["demo"], .. Small])).Refused("already has");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_seed_gives_one_market_which_is_sound_and_has_both_easy_and_tight_intervals(int seed)
    {
        using var scratch = new Scratch();
        foreach (var folder in new[] { "a", "b" })
        {
            (
                await Tool.Run(["demo", scratch[folder], .. Small, "--months", "2", "--files-only", "--seed", $"{seed}"])
            ).Succeeded();
            Assert.Equal(
                "",
                (
                    await Tool.Run(
                        "run",
                        "2016-10",
                        "--to",
                        "2016-11",
                        "--data",
                        scratch[$"{folder}/input"],
                        "--out",
                        scratch[$"{folder}/out"]
                    )
                )
                    .Succeeded()
                    .Errors
            );
        }

        Tool.AssertSameFiles(scratch["a"], scratch["b"]);
        var spare = File.ReadLines(scratch["a/out/2016-10/intervals.csv"])
            .Skip(1)
            .Select(line => decimal.Parse(line.Split(',')[1], CultureInfo.InvariantCulture))
            .ToList();
        Assert.True(spare.Min() < 750 && spare.Max() > 1500, $"Spare runs from {spare.Min()} to {spare.Max()} MW.");
    }
}
