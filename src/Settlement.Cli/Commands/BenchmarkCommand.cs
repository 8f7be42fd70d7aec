using System.CommandLine;
using Settlement.Application.CapacityCycle;
using Settlement.Application.Datasets;
using Settlement.Application.Tables;
using Settlement.Cli.Output;
using Settlement.Domain.Benchmark;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

internal static class BenchmarkCommand
{
    private const string ForNewRow = "Needed if cycles has no row for the year.";

    public static Command Create(Session session)
    {
        var plant = CycleFlags.RequiredDollars("--plant-cost", "Building the plant, $ for a MW.");
        var margin = Flags.Value<decimal>("--margin", "PCT", ColumnKind.Percent, "Approvals, fees and contingency, as % of the plant cost.", required: true);
        var connection = CycleFlags.RequiredDollars("--connection-cost", "Connecting it, $ for a MW.");
        var fuel = CycleFlags.RequiredDollars("--fuel-cost", "The fixed cost of fuel storage and stock, $ in all.");
        var land = CycleFlags.RequiredDollars("--land-cost", "Land, $ in all.");
        var upkeep = CycleFlags.RequiredDollars("--fixed-om", "Fixed operation and maintenance, $ for a MW for a year.");
        var wacc = Flags.Value<decimal>("--wacc", "PCT", ColumnKind.Percent, "The weighted average cost of capital: 6.5 is 6.5%.", required: true);
        var credits = CycleFlags.RequiredPower("--credits", "The Capacity Credits that it would hold.");
        var date = Flags.Value<TradingDay?>("--date", "DATE", ColumnKind.Day, "The date whose rules apply. The default is today.");
        var rules = Flags.Rules();
        return new Verb(
            "benchmark",
            "Estimate the Benchmark Reserve Capacity Price, or take a value from draft to in force (clause 4.16).",
            "cycle benchmark --plant-cost 880000 --margin 20 --connection-cost 160000 --fuel-cost 7000000 --land-cost 2700000 --fixed-om 32000 --wacc 7 --credits 150",
            "cycle benchmark draft --year 2017/18 --brcp 176800 --attach draft-report.pdf")
        {
            plant, margin, connection, fuel, land, upkeep, wacc, credits, date, rules,
            Step(session, BenchmarkStep.Draft, "Propose a value, with its draft report.", "--brcp 176800 --attach draft-report.pdf"),
            Step(session, BenchmarkStep.Final, "Propose the final value, with its report and the submissions received.", "--attach final-report.pdf --attach submission.pdf"),
            Step(session, BenchmarkStep.Approved, "Record the regulator's approval of the final value.", "--note \"Decision of 30 January\""),
            Step(session, BenchmarkStep.Rejected, "Record the regulator's rejection, which sends the value back to draft.", "--reasons \"The WACC is out of date\""),
            Step(session, BenchmarkStep.InForce, "Put the approved value in force, so that it prices the year.", "--from 2015-05-01 --requirement 4552 --credits 5194"),
            Review(session),
        }.Does(session, async parsed =>
        {
            var costs = new BenchmarkPlant(
                parsed.GetValue(plant), parsed.GetValue(margin), parsed.GetValue(connection), parsed.GetValue(fuel), parsed.GetValue(land), parsed.GetValue(upkeep), parsed.GetValue(wacc), parsed.GetValue(credits).Value);
            var estimate = await session.Send(new EstimateBenchmark(costs, session.Rulebooks.Load(parsed.GetRequiredValue(rules)), parsed.GetValue(date)));
            var report = new Report().Heading($"{estimate.Rule.Title}, $ for a MW for a year").Field("name", estimate.Rule.Title).Record(("brcp", estimate.Price), ("unrounded", Money.Cents(estimate.Unrounded)))
                .Heading("What it is made of").Table(CycleTables.Components(estimate))
                .Heading($"How it moves when one input is {Cell.Display(estimate.Rule.SensitivityPercent)}% lower or higher").Table(CycleTables.Sensitivities(estimate))
                .Line("This calculator is illustrative: it is not the operator's Market Procedure.");
            if (costs.WaccPercent is > 0 and < 1)
            {
                report.Problems.Warn($"--wacc is in per cent, so this is {Cell.Display(costs.WaccPercent)}%. For {Cell.Display(costs.WaccPercent * 100)}%, write {Cell.Display(costs.WaccPercent * 100)}.");
            }

            return report;
        });
    }

    private static string VerbOf(BenchmarkStep step) => step switch
    {
        BenchmarkStep.Approved => "approve",
        BenchmarkStep.Rejected => "reject",
        BenchmarkStep.InForce => "notice",
        _ => Keyword.Of(step),
    };

    private static Verb Step(Session session, BenchmarkStep step, string description, string example)
    {
        var (year, rules) = (CycleFlags.Year(), Flags.Rules());
        var brcp = CycleFlags.Brcp(step == BenchmarkStep.Final ? "The default is the draft's." : "Needed except in the first cycle.");
        var note = step == BenchmarkStep.Rejected ? Flags.Text("--reasons", "TEXT", "Why it was rejected. They are public.") : Flags.Text("--note", "TEXT", "A public note.");
        var attach = new Option<string[]>("--attach") { HelpName = "FILE", Description = "A report or submission, which becomes public; repeat it for several." };
        var from = Flags.Value<TradingDay?>("--from", "DATE", ColumnKind.Day, "The date in the operator's notice.");
        var (requirement, credits) = (CycleFlags.Requirement(ForNewRow), CycleFlags.Credits(ForNewRow));
        Option[] own = step switch
        {
            BenchmarkStep.Draft or BenchmarkStep.Final => [brcp],
            BenchmarkStep.InForce => [from, requirement, credits],
            _ => [],
        };
        return new Verb(VerbOf(step), $"{description} (Clause {BenchmarkSteps.Clause(step)})", $"cycle benchmark {VerbOf(step)} --year 2017/18 {example}")
        {
            year, own, note, attach, rules, Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var taken = await session.Send(new TakeBenchmarkStep(parsed.GetValue(year), step, session.Rulebooks.Load(parsed.GetRequiredValue(rules)))
            {
                Brcp = parsed.GetValue(brcp),
                Note = parsed.GetValue(note),
                Attachments = parsed.GetValue(attach) ?? [],
                From = parsed.GetValue(from),
                Requirement = parsed.GetValue(requirement),
                Credits = parsed.GetValue(credits),
            });
            return Describe(taken, session);
        });
    }

    private static Report Describe(BenchmarkStepTaken taken, Session session)
    {
        var record = taken.Record;
        var report = new Report().Line($"{record.Entry.Summary}.")
            .Field("name", taken.Title).Field("capacity_year", record.Year).Field("step", record.Step).Field("brcp", Money.Cents(record.Brcp)).Field("from", record.From)
            .Stored(taken.Recorded, session);
        if (record.Step == BenchmarkStep.InForce)
        {
            return taken.PricesYear ? report : report.Line($"To settle {record.Year}, its requirement and credits are still needed: give them to \"cycle auction\", or import its row of cycles.");
        }

        var next = BenchmarkSteps.After(record.Step)[0];
        return report.Line("The next step:").Next($"cycle benchmark {VerbOf(next)} --year {record.Year}{(next == BenchmarkStep.InForce ? " --from DATE" : "")}{session.LedgerHint}");
    }

    private static Verb Review(Session session)
    {
        var completed = Flags.Value<TradingDay>("--completed", "DATE", ColumnKind.Day, "When the review was completed.", required: true);
        var (note, rules) = (Flags.Text("--note", "TEXT", "A note for the log."), Flags.Rules());
        return new Verb("review", "Record the regulator's review of the method, and show when the next is due. (Clause 2.26.3)", "cycle benchmark review --completed 2013-09-30") { completed, note, rules, Flags.Ledger() }
            .Does(session, async parsed =>
            {
                var review = await session.Send(new RecordReview(parsed.GetValue(completed), parsed.GetValue(note), session.Rulebooks.Load(parsed.GetRequiredValue(rules))));
                return new Report().Record(("last_review", parsed.GetValue(completed)), ("review_due", review.NextDue)).Stored(review.Recorded, session);
            });
    }
}
