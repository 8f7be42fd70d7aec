using System.CommandLine;
using Settlement.Wem.Benchmark;
using Settlement.Wem.CapacityCycle;

namespace Settlement.Cli.Commands;

internal static class BenchmarkCommand
{
    public static Command Create(Session session)
    {
        var plant = Flags.RequiredDollars("--plant-cost", "Building the plant, $ for a MW.");
        var margin = Flags.Value<decimal>(
            "--margin",
            "PCT",
            ColumnKind.Percent,
            "Approvals, fees and contingency, as % of the plant cost.",
            required: true
        );
        var connection = Flags.RequiredDollars("--connection-cost", "Connecting it, $ for a MW.");
        var fuel = Flags.RequiredDollars("--fuel-cost", "The fixed cost of fuel storage and stock, $ in all.");
        var land = Flags.RequiredDollars("--land-cost", "Land, $ in all.");
        var upkeep = Flags.RequiredDollars("--fixed-om", "Fixed operation and maintenance, $ for a MW for a year.");
        var wacc = Flags.Value<decimal>(
            "--wacc",
            "PCT",
            ColumnKind.Percent,
            "The weighted average cost of capital: 6.5 is 6.5%.",
            required: true
        );
        var credits = Flags.RequiredPower("--credits", "The Capacity Credits that it would hold.");
        var date = Flags.Date("--date", "The date whose rules apply. The default is today.");
        var rules = Flags.Rules();
        var verb = new Verb(
            "benchmark",
            "Estimate the Benchmark Reserve Capacity Price, or take a value from draft to in force (clause 4.16).",
            "cycle benchmark --plant-cost 880000 --margin 20 --connection-cost 160000 --fuel-cost 7000000 --land-cost "
                + "2700000 --fixed-om 32000 --wacc 7 --credits 150",
            "cycle benchmark draft --year 2017/18 --brcp 176800"
        )
        {
            plant,
            margin,
            connection,
            fuel,
            land,
            upkeep,
            wacc,
            credits,
            date,
            rules,
        }.Does(session, async parsed =>
        {
            var costs = new BenchmarkPlant(
                parsed.GetValue(plant),
                parsed.GetValue(margin),
                parsed.GetValue(connection),
                parsed.GetValue(fuel),
                parsed.GetValue(land),
                parsed.GetValue(upkeep),
                parsed.GetValue(wacc),
                parsed.GetValue(credits).Value
            );
            var estimate = await session.Send(
                new EstimateBenchmark(costs, session.Rulebooks.Load(parsed.GetRequiredValue(rules)), parsed.GetValue(date))
            );
            var report = new Report()
                .Heading($"{estimate.Rule.Title}, $ for a MW for a year")
                .Field("name", estimate.Rule.Title)
                .Record(("brcp", estimate.Price), ("unrounded", Money.Round(estimate.Unrounded)))
                .Heading("What it is made of")
                .Table(CycleTables.Components(estimate))
                .Heading($"How it moves when one input is {Cell.Display(estimate.Rule.SensitivityPercent)}% lower or higher")
                .Table(CycleTables.Sensitivities(estimate))
                .Line("This calculator is illustrative: it is not the operator's Market Procedure.");
            if (costs.WaccPercent is > 0 and < 1)
            {
                report.Problems.Warn(
                    $"--wacc is in per cent, so this is {Cell.Display(costs.WaccPercent)}%. "
                        + $"For {Cell.Display(costs.WaccPercent * 100)}%, write {Cell.Display(costs.WaccPercent * 100)}."
                );
            }

            return report;
        });
        Array.ForEach(BenchmarkStepCommands.Create(session), verb.Add);
        return verb;
    }
}
