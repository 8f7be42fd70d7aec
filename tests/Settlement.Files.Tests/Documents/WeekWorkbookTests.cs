using System.Globalization;

namespace Settlement.Files.Tests.Documents;

/// <summary>
/// A week's workbook restates each clause as a spreadsheet's formula. Recalculated, each must give the engine's amount.
/// </summary>
public sealed class WeekWorkbookTests
{
    private const string RebuiltSettlementAmount = "B16";

    [LibreOfficeFact]
    public async Task Every_formula_recalculates_to_the_amount_of_the_engine()
    {
        using var scratch = new Scratch();
        List<(string Case, string Week)> weeks =
        [
            (Places.Case("week-example"), "2023-10-01"),
            (Places.Case("week-thirds"), "2023-10-01"),
            (Places.Case("week-cap-used-exactly"), "2023-10-01"),
        ];

        // It has caps that bind, storage, a DSP and a sale, in a week that spans two Capacity Years.
        var large = Path.Join(Places.Shared, "cases", "weeks-caps-bind");
        weeks.AddRange(Directory.Exists(large) ? [(large, "2024-09-29")] : []);
        var workbooks = new List<(string Path, decimal Amount)>();
        foreach (var (market, week) in weeks)
        {
            var folder = scratch[Path.GetFileName(market)];
            (await Tool.Run("invoice", week, "--data", Path.Join(market, "input"), "--out", folder)).Succeeded();
            var statements = File.ReadLines(Path.Join(market, "expected", "wem-2023", week, "statements.csv"))
                .Skip(1)
                .Select(line => line.Split(','));
            workbooks.AddRange(
                statements
                    .Select(cells =>
                        (
                            Path.Join(folder, $"{week}-draft-{cells[1]}.xlsx"),
                            Amount: decimal.Parse(cells[^1], CultureInfo.InvariantCulture)
                        )
                    )
                    .Where(each => each.Amount != 0)
            );
        }

        await Workbooks.AssertRebuilt(workbooks, RebuiltSettlementAmount, scratch);

        var alphas = Workbooks.AllXml(scratch["week-example/2023-10-01-draft-ALPHA.xlsx"]);
        Assert.Contains("COAL", alphas, StringComparison.Ordinal);
        Assert.DoesNotContain("BATTERY", alphas, StringComparison.Ordinal);
    }
}
