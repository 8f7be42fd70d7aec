using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Wem.Benchmark;
using Settlement.Wem.CapacityCycle;

namespace Settlement.Cli.Commands;

/// <summary>The commands that take a benchmark price from draft to in force.</summary>
internal static class BenchmarkStepCommands
{
    private const string ForNewRow = "Needed if cycles has no row for the year.";

    public static Command[] Create(Session session) =>
        [
            Step(
                session,
                BenchmarkStep.Draft,
                "Propose a value, with its draft report",
                "--brcp 176800 --attach draft-report.pdf"
            ),
            Step(
                session,
                BenchmarkStep.Final,
                "Propose the final value, with its report and the submissions received",
                "--attach final-report.pdf --attach submission.pdf"
            ),
            Step(
                session,
                BenchmarkStep.Rejected,
                "Record the regulator's rejection, which sends the value back to draft",
                "--reasons 'The WACC is out of date'"
            ),
            Step(
                session,
                BenchmarkStep.Approved,
                "Record the regulator's approval of the final value",
                "--note 'Decision of 30 January'"
            ),
            Step(
                session,
                BenchmarkStep.InForce,
                "Put the approved value in force, so that it prices the year",
                "--from 2015-05-01 --requirement 4552 --credits 5194"
            ),
            Review(session),
        ];

    private static string VerbOf(BenchmarkStep step) =>
        step switch
        {
            BenchmarkStep.Approved => "approve",
            BenchmarkStep.Rejected => "reject",
            BenchmarkStep.InForce => "notice",
            _ => Keyword.Of(step),
        };

    private static Verb Step(Session session, BenchmarkStep step, string description, string example)
    {
        var (year, rules) = (CycleFlags.Year(), Flags.Rules());
        var brcp = CycleFlags.Brcp(
            step == BenchmarkStep.Final ? "The default is the draft's." : "Needed except in the first cycle."
        );
        var note =
            step == BenchmarkStep.Rejected
                ? Flags.Text("--reasons", "TEXT", "Why it was rejected. They are public.")
                : Flags.Note("A public note.");
        note.Required = step == BenchmarkStep.Rejected;
        var attach = Flags.Several("--attach", "FILE", "A report or submission, which becomes public.");
        var from = Flags.Date("--from", "The date in the operator's notice.", required: true);
        var (requirement, credits) = (CycleFlags.Requirement(ForNewRow), CycleFlags.Credits(ForNewRow));
        Option[] own = step switch
        {
            BenchmarkStep.Draft or BenchmarkStep.Final => [brcp],
            BenchmarkStep.InForce => [from, requirement, credits],
            _ => [],
        };
        return new Verb(
            VerbOf(step),
            $"{description} (clause {BenchmarkSteps.Clause(step)}).",
            $"cycle benchmark {VerbOf(step)} --year 2017/18 {example}"
        )
        {
            year,
            own,
            note,
            attach,
            rules,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var taken = await session.Send(
                new TakeBenchmarkStep(parsed.GetValue(year), step, session.Rulebooks.Load(parsed.GetRequiredValue(rules)))
                {
                    Brcp = parsed.GetValue(brcp),
                    Note = parsed.GetValue(note),
                    Attachments = parsed.GetValue(attach) ?? [],
                    From = own.Contains(from) ? parsed.GetValue(from) : null,
                    Requirement = parsed.GetValue(requirement),
                    Credits = parsed.GetValue(credits),
                }
            );
            return Describe(taken, session);
        });
    }

    private static Report Describe(BenchmarkStepTaken taken, Session session)
    {
        var record = taken.Record;
        var report = new Report()
            .Line($"{record.Entry.Summary}.")
            .Field("name", taken.Title)
            .Field("capacity_year", record.Year)
            .Field("step", record.Step)
            .Field("brcp", Money.Round(record.Brcp))
            .Field("from", record.From)
            .Stored(taken.Recorded, session);
        if (record.Step == BenchmarkStep.InForce)
        {
            return taken.PricesYear
                ? report
                : report.Line(
                    $"To settle {record.Year}, its requirement and credits are still needed: "
                        + "give them to \"cycle auction\", or import its row of cycles."
                );
        }

        var next = BenchmarkSteps.After(record.Step)[0];
        return report
            .Line("The next step:")
            .Next(
                $"cycle benchmark {VerbOf(next)} --year "
                    + $"{record.Year}{(next == BenchmarkStep.InForce ? " --from DATE" : "")}{session.LedgerHint}"
            );
    }

    private static Verb Review(Session session)
    {
        var completed = Flags.Value<TradingDay>(
            "--completed",
            "DATE",
            ColumnKind.Day,
            "When the review was completed.",
            required: true
        );
        var (note, rules) = (Flags.Note(), Flags.Rules());
        return new Verb(
            "review",
            "Record the regulator's review of the method, and show when the next is due (clause 2.26.3).",
            "cycle benchmark review --completed 2013-09-30"
        )
        {
            completed,
            note,
            rules,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var review = await session.Send(
                new RecordReview(
                    parsed.GetValue(completed),
                    parsed.GetValue(note),
                    session.Rulebooks.Load(parsed.GetRequiredValue(rules))
                )
            );
            return new Report()
                .Record(("last_review", parsed.GetValue(completed)), ("review_due", review.NextDue))
                .Stored(review.Recorded, session);
        });
    }
}
