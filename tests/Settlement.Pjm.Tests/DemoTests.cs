using System.Globalization;
using System.Text.Json;
using static Settlement.Testing.SmallEmergency;

namespace Settlement.Pjm.Tests;

public sealed class DemoTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task In_the_demo_every_explanation_adds_up_to_what_was_settled()
    {
        (
            await Tool.Run("performance", "demo", scratch["demo"], "--resources", "8", "--intervals", "400", "--no-history")
        ).Succeeded();
        string[] source = ["--data", scratch["demo/input"], "--rules", Rules, "--format", "json"];
        var settled = (await Tool.Run(["performance", "settle", "2022-01", .. source])).Succeeded().Json;

        Assert.True(settled.GetProperty("stop_loss_relief").GetDecimal() > 0);
        foreach (var row in settled.GetProperty("resource_amounts").EnumerateArray())
        {
            var root = (
                await Tool.Run([
                    "performance",
                    "explain",
                    "2022-01",
                    "--resource",
                    row.GetProperty("resource").GetString(),
                    .. source,
                ])
            )
                .Succeeded()
                .Json;
            Assert.Equal(
                row.GetProperty("net_amount").GetDecimal(),
                Parts(root).SelectMany(Parts).Sum(step => step.GetProperty("amount").GetDecimal())
            );
        }

        static IEnumerable<JsonElement> Parts(JsonElement step) => step.GetProperty("parts").EnumerateArray();
    }

    [Fact]
    public async Task The_template_has_every_dataset_and_settles()
    {
        (await Tool.Run("template", scratch["mine"], "--performance")).Succeeded();

        Assert.Equal(
            14,
            (await Tool.Run("check", scratch["mine"], "--format", "json")).Succeeded().Json.GetProperty("files").GetArrayLength()
        );
        Assert.Equal(
            16,
            Amounts(
                await Tool.Run(
                    "performance",
                    "settle",
                    "2022-01",
                    "--to",
                    "2022-02",
                    "--data",
                    scratch["mine"],
                    "--format",
                    "json"
                )
            ).Length
        );
    }

    [Fact]
    public async Task The_cap_lists_the_intervals_that_it_used_and_refuses_a_year_with_a_gap()
    {
        (await Run("demo --resources 8 --intervals 2", scratch.Root)).Succeeded();

        var cap = (await Run("cap --rules pjm-imm-2018 --format json --data", scratch["history"])).Succeeded().Json;

        var used = cap.GetProperty("intervals_used").EnumerateArray().ToList();
        var ratio = used.Average(row => row.GetProperty("supply_mw").GetDecimal() / row.GetProperty("committed_mw").GetDecimal());
        Assert.Equal((180, 24), (used.Count, used.Count(row => row.GetProperty("kind").GetString() == "emergency")));
        Assert.Equal(Math.Round(310 * ratio, 2), cap.GetProperty("caps")[0].GetProperty("default_offer_cap").GetDecimal());
        (await Run("cap --auction 2018-06-01 --data", scratch["history"])).Refused(
            $"system has no row for {(365 * 288).ToString("N0", CultureInfo.InvariantCulture)} intervals of 2017/18"
        );
    }

    private static Task<Outcome> Run(string command, params string[] paths) =>
        Tool.Run(["performance", .. command.Split(' '), .. paths]);
}
