using System.Text.RegularExpressions;
using Settlement.Wem.Settling;
using Settlement.Wem.Tests.Reference;
using Settlement.Wem.Tests.Scenarios;

namespace Settlement.Application.Tests.Explaining;

/// <summary>
/// An explanation restates each clause as text with the numbers put in. That text must work out to the engine's amount.
/// </summary>
public sealed partial class FormulaTests
{
    private const decimal HalfCent = 0.005m;

    // A decimal division is good to 28 digits.
    private const decimal DivisionError = 1e-15m;

    private readonly HashSet<string> evaluated = [];
    private readonly List<string> disagreements = [];

    [Theory]
    [InlineData("-$1,000.50 × 3 MW ÷ 2 MW", -1_500.75)]
    [InlineData("6 - 5.75 × (1,125 - 750) ÷ 750", 3.125)]
    [InlineData("min(6, max(3, 1,000)): the ceiling applies", 6)]
    [InlineData("600 MW - 20 MW uncredited, from 0 to 500 MW", 500)]
    [InlineData("(2 × [1 + 2] + 1 × [3]) ÷ 3 × 15/30 days", 1.5)]
    public void The_calculator_follows_the_rules_of_arithmetic(string formula, decimal expected) =>
        Assert.Equal(expected, Arithmetic.Evaluate(formula).Value.Value);

    [Fact]
    public async Task Every_formula_works_out_to_the_amount_of_the_engine_on_random_markets()
    {
        var otherChoices = Engine.Reform(
            """
            spare_capacity: [{ from: 2016-10-01, uncommissioned_plant: counted }]
            dsp_shortfall: [{ from: 2016-10-01, hours: per_year }]
            rebates: [{ from: 2016-10-01, pool: collected }]
            """
        );
        Rulebook[] rulebooks = [Engine.NewRules, otherChoices, Engine.OldRules];
        for (var seed = 0; seed < 24; seed++)
        {
            await Check(await RandomMarket.Of(seed).Workings(rulebooks[seed % rulebooks.Length]), seed);
        }

        Assert.True(disagreements.Count == 0, string.Join('\n', disagreements.Take(20)));

        // A formula that the calculator took for words would otherwise go unchecked.
        string[] clauses =
        [
            "4.26.1A",
            "4.26.2E",
            "4.26.3",
            "4.26.3A",
            "4.26.4",
            "4.26.6",
            "4.28.3",
            "4.28.4",
            "4.28A.1",
            "9.7.1",
        ];
        string[] figures =
        [
            "Annual price",
            "Surplus",
            "Monthly price",
            "Price per interval",
            "Dynamic factor",
            "Floor",
            "Refund factor",
            "Credited capacity lost",
            "Deficit",
            "Consumption",
            "Capacity Shortfall",
            "Rate",
            "Weight",
            "Uncovered",
            "Charged this month",
        ];
        Assert.Empty(clauses.Concat(figures).Except(evaluated));
    }

    [Fact]
    public async Task So_does_the_price_under_each_shipped_reform_of_it()
    {
        foreach (var reform in new[] { "three-year-transition", "price-floor", "gentler-slope" })
        {
            foreach (var seed in new[] { 1, 4, 7 })
            {
                var month = await RandomMarket.Of(seed).Workings(Engine.Load(reform));
                CheckFigures(await month.Explain("RETAIL", "part=price"), $"{reform}, seed {seed}");
            }
        }

        Assert.True(disagreements.Count == 0, string.Join('\n', disagreements));
        Assert.Contains("Annual price", evaluated);
    }

    private async Task Check(Workings month, int seed)
    {
        var random = new Seeded(seed);
        foreach (var statement in month.Result.Statements)
        {
            var root = await month.Explain(statement.Participant);
            Assert.Equal(statement.SettlementAmount, root.Amount);
            var price = await month.Explain(statement.Participant, "part=price");
            foreach (var step in root.AndBelow().Append(price))
            {
                var place = $"Seed {seed}, {statement.Participant} {string.Join(' ', step.Address?.Keys ?? [])}";
                Compare(step.Clause, step.Formula, Expected(step), place);

                // The intervals are too many to work out the figures of every one.
                if (step.Address?.Interval is null || random.OneIn(10))
                {
                    CheckFigures(step, place);
                }
            }
        }
    }

    private void CheckFigures(Explanation step, string place)
    {
        foreach (var figure in step.Figures)
        {
            Estimate? value = figure.Value switch
            {
                Money money => new Estimate(money.Dollars, HalfCent),
                Megawatts power => new Estimate(power.Value, 0),
                decimal number => new Estimate(number, 0),
                _ => null,
            };
            if (value is { } expected)
            {
                Compare(figure.Name, figure.How, expected, place);
            }
        }
    }

    private void Compare(string name, string formula, Estimate expected, string place)
    {
        if (Arithmetic.Evaluate(formula) is not { } actual)
        {
            if (
                ProductOfNumbers().IsMatch(formula)
                && !formula.EndsWith("its average credits in the month", StringComparison.Ordinal)
            )
            {
                disagreements.Add($"{place}: {formula} cannot be worked out.");
            }

            return;
        }

        evaluated.Add(name);
        if (Math.Abs(actual.Value - expected.Value) > actual.Error + expected.Error + DivisionError)
        {
            disagreements.Add($"{place}, {name}: {formula} is {actual.Value}, but the engine has {expected.Value}.");
        }
    }

    private static Estimate Expected(Explanation step)
    {
        if (SumOfAmounts().IsMatch(step.Formula))
        {
            // Its terms are its parts, each rounded to the cent, and what that leaves is a part of its own.
            var rounding = step.Parts.Where(part => part.Title == Explanation.RoundingTitle).Sum(part => part.Unrounded);
            return new Estimate(step.Amount.Dollars - rounding, 0);
        }

        return new Estimate(step.Unrounded, step.Unrounded == step.Amount.Dollars ? HalfCent : 0);
    }

    [GeneratedRegex(@"^-?\$[\d,.]+( [-+] \$[\d,.]+)+$")]
    private static partial Regex SumOfAmounts();

    [GeneratedRegex(@"\d.*[×÷].*\d")]
    private static partial Regex ProductOfNumbers();
}
