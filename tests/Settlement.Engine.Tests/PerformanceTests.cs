using NodaTime;
using static System.FormattableString;

namespace Settlement.Engine.Tests;

public sealed class PerformanceTests : IDisposable
{
    private static readonly YearMonth January = new(2022, 1);
    private static readonly Rulebook Rules = Rulebook.Shipped(SmallEmergency.Rules);

    private readonly SmallEmergency files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_shortfall_is_charged_and_goes_to_those_that_gave_more()
    {
        files.NameOwners();

        var run = Market.Read(files.Input).SettlePerformance(January, January, Rules);
        var month = Assert.Single(run.PerformanceMonths);

        // At a ratio of 0.8, G1 is 80 MW short, and G2 and G3 give 60 and 20 MW more than was expected.
        const decimal Rate = 300m * 365 / 60;
        Assert.Equal(
            [("G1", "ASPEN", 80 * Rate, 0m), ("G2", "G2", 0m, 60 * Rate), ("G3", "ASPEN", 0m, 20 * Rate)],
            month.Resources.Select(row => (row.Resource, row.Participant, row.Charge, row.Credit))
        );
        Assert.Equal(
            [("ASPEN", -80 * Rate, 20 * Rate, -60 * Rate), ("G2", 0m, 60 * Rate, 60 * Rate)],
            month.Statements.Select(row => (row.Participant, row.NonPerformanceCharge, row.BonusCredit, row.SettlementAmount))
        );
        Assert.Equal((January, 80 * Rate, 80 * Rate), (month.Month, month.Charges, month.Credits));
        Assert.Empty(run.Months);
    }

    [Fact]
    public void A_rulebook_of_ones_own_sets_a_stop_loss_that_carries_into_the_next_month()
    {
        files.AddPai("2022-02-01 17:00", "2022-02-01 17:05");
        var own = Rulebook.Read(
            files.Folder.Write(
                "mine.yaml",
                "extends: pjm-imm-2018\nstop_loss:\n  - from: 2021-06-01\n    years_of_net_cone: 0.02\n"
            )
        );

        var february = Market
            .Read(files.Input)
            .SettlePerformance(January.PlusMonths(1), January.PlusMonths(1), own)
            .PerformanceMonths[0];

        const decimal StopLoss = 0.02m * 300 * 365 * 100;
        const decimal Asked = 80 * 1825m;
        var g1 = february.Resources[0];
        Assert.Equal(
            (StopLoss, Asked, StopLoss - Asked, Asked - StopLoss),
            (g1.StopLoss, g1.ChargedBefore, g1.Charge, g1.NetAmount)
        );
        Assert.Equal(((2 * Asked) - StopLoss, (2 * Asked) - StopLoss), (g1.StopLossRelief, february.StopLossRelief));
    }

    [Fact]
    public async Task A_made_up_winter_comes_to_the_tools_files_and_figures()
    {
        var (input, tool) = (files.Folder["winter/input"], files.Folder["tool"]);
        (
            await Tool.Run(
                "performance",
                "demo",
                files.Folder["winter"],
                "--resources",
                "20",
                "--intervals",
                "12",
                "--no-history"
            )
        ).Succeeded();
        (
            await Tool.Run("run", "2022-01", "--to", "2022-02", "--data", input, "--rules", SmallEmergency.Rules, "--out", tool)
        ).Succeeded();

        var run = Market.Read(input).SettlePerformance(January, January.PlusMonths(1), Rules);
        run.WriteFiles(files.Folder["library"]);

        Tool.AssertSameFiles(tool, files.Folder["library"]);
        Assert.Equal([1, 2], run.PerformanceMonths.Select(month => month.Month.Month));
        Assert.All(run.PerformanceMonths, month =>
            Assert.Equal(
                Invariant($"item,amount charges,{month.Charges} credits,{month.Credits} undistributed,{month.Undistributed} ")
                    + Invariant($"rounding,{month.Rounding} stop_loss_relief,{month.StopLossRelief}"),
                string.Join(' ', File.ReadLines(Path.Join(tool, Invariant($"2022-{month.Month.Month:00}"), "market.csv")))
            )
        );
    }

    [Fact]
    public void Another_markets_call_or_rulebook_is_refused_and_the_right_one_is_named()
    {
        var (pjm, wem) = (Market.Read(files.Input), Market.Read(Path.Join(Places.WorkedExample, "input")));

        Assert.Contains("with SettlePerformance,", Refusal(() => pjm.Settle(January, Rules)));
        Assert.Contains(
            "such as pjm-2018",
            Refusal(() => pjm.SettlePerformance(January, January, Rulebook.Shipped("rc-2013-20")))
        );
        Assert.Contains("with Settle,", Refusal(() => wem.SettlePerformance(January, January, Rules)));
        Assert.Throws<ArgumentOutOfRangeException>("last", () => pjm.SettlePerformance(January, January.PlusMonths(-1), Rules));

        static string Refusal(Func<Run> settle) => Assert.Throws<RefusedException>(settle).Message;
    }

    [Fact]
    public void A_missing_row_is_refused_and_is_never_zero()
    {
        files.Edit("performance", "G2,2022-01-31 17:00,300,,\n", "");

        var refusal = Assert.Throws<RefusedException>(() => Market.Read(files.Input).SettlePerformance(January, January, Rules));

        Assert.Contains("G2", Assert.Single(refusal.Errors).Cause);
    }
}
