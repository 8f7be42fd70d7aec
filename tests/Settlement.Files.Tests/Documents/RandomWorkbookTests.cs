using Settlement.Files.Writing;
using Settlement.Wem.Tests.Reference;
using Settlement.Wem.Tests.Scenarios;

namespace Settlement.Files.Tests.Documents;

/// <summary>
/// A workbook restates each clause as a spreadsheet's formula. Recalculated, each must give the engine's amount.
/// </summary>
public sealed class RandomWorkbookTests
{
    private const string RebuiltSettlementAmount = "B17";

    [LibreOfficeFact]
    public async Task Every_formula_recalculates_to_the_amount_of_the_engine_on_random_markets()
    {
        using var scratch = new Scratch();
        var otherChoices = scratch.Write(
            "other-choices.yaml",
            """
            extends: rc-2013-20
            spare_capacity: [{ from: 2016-10-01, uncommissioned_plant: counted }]
            dsp_shortfall: [{ from: 2016-10-01, hours: per_year }]
            rebates: [{ from: 2016-10-01, pool: collected }]
            """
        );
        string[] rulebooks = ["rc-2013-20", otherChoices, "pre-rc-2013-20"];
        var workbooks = new List<(string Path, decimal Amount)>();
        for (var seed = 0; seed < 8; seed++)
        {
            workbooks.AddRange(
                await Invoices(RandomMarket.Of(seed), rulebooks[seed % rulebooks.Length], scratch[$"seed-{seed}"])
            );
        }

        await Workbooks.AssertRebuilt(workbooks, RebuiltSettlementAmount, scratch);

        // Between them, the markets have every sheet that a workbook can have.
        Assert.Equal(12, workbooks.SelectMany(workbook => Workbooks.SheetNames(workbook.Path)).Distinct().Count());
    }

    [LibreOfficeFact]
    public async Task The_workbooks_of_a_made_up_emergency_recalculate_to_its_statements()
    {
        using var scratch = new Scratch();
        string[] month = ["2022-01", "--data", scratch["winter/input"], "--rules", "pjm-imm-2018"];
        (
            await Tool.Run("performance", "demo", scratch["winter"], "--resources", "8", "--intervals", "400", "--no-history")
        ).Succeeded();
        var settled = (await Tool.Run(["run", .. month, "--format", "json"])).Succeeded().Json;
        (await Tool.Run(["invoice", .. month, "--out", scratch["out"]])).Succeeded();
        var workbooks =
            from row in settled.GetProperty("statements").EnumerateArray()
            let amount = row.GetProperty("settlement_amount").GetDecimal()
            where amount != 0
            select (scratch[$"out/2022-01-draft-{row.GetProperty("participant")}.xlsx"], amount);

        Assert.True(settled.GetProperty("stop_loss_relief").GetDecimal() > 0);
        await Workbooks.AssertRebuilt([.. workbooks], "B10", scratch);
    }

    /// <summary>The workbook of each participant that has an amount, with the amount that the engine gives.</summary>
    private static async Task<IEnumerable<(string Path, decimal Amount)>> Invoices(Scenario market, string rules, string folder)
    {
        var (facts, input) = (market.ToFacts(), Path.Join(folder, "input"));
        using (var files = new OutputFolder(input))
        {
            FactFiles.Write(facts, files);
            files.Commit();
        }

        var result = (await Engine.Run(facts, Engine.Load(rules), market.First, market.Last)).Results[^1];
        (await Tool.Run("invoice", $"{result.Period}", "--data", input, "--rules", rules, "--out", folder)).Succeeded();
        return result
            .Statements.Where(statement => !statement.SettlementAmount.IsZero)
            .Select(statement =>
                (Path.Join(folder, $"{result.Period}-draft-{statement.Participant}.xlsx"), statement.SettlementAmount.Dollars)
            );
    }
}
