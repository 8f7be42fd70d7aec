using System.CommandLine;
using Settlement.Application.Changes;
using Settlement.Application.Importing;
using Settlement.Application.Ledger;
using Settlement.Application.Tables;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Session session)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Files or folders.", Arity = ArgumentArity.OneOrMore };
        var note = Flags.Text("--note", "TEXT", "Why, for the log.");
        var withdraw = new Option<bool>("--withdraw") { Description = "Take the listed rows back." };
        var again = new Option<bool>("--again") { Description = "Read files that were imported before. This undoes later corrections to their rows." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Say what would change, and store nothing." };
        var reading = new ReadFlags();
        return new Verb("import", "Add files to the ledger, all or nothing. A row that is there already is corrected.", "import october/ --note \"October's data\"", "import wrong-outage.csv --withdraw")
        {
            paths, note, withdraw, again, dryRun, Flags.Ledger(), reading.Options,
        }.Does(session, async parsed =>
        {
            var request = new ImportFiles(parsed.GetRequiredValue(paths), reading.From(parsed))
            {
                Note = parsed.GetValue(note),
                Withdraw = parsed.GetValue(withdraw),
                Again = parsed.GetValue(again),
                DryRun = parsed.GetValue(dryRun),
            };
            return Describe(await session.Send(request), request, session);
        });
    }

    private static Report Describe(ImportOutcome outcome, ImportFiles request, Session session)
    {
        var report = new Report().With(outcome.Problems).Field("entry", outcome.Entry?.Sequence).Field("hash", outcome.Entry?.Hash);
        var counts = Table.Of(
            "datasets", outcome.Counts, ("dataset", count => count.Dataset.Name), ("new", count => count.New), ("changed", count => count.Changed), ("unchanged", count => count.Unchanged), ("withdrawn", count => count.Withdrawn));
        var repeated = Table.Of("already_imported", outcome.Repeated, ("file", file => file.Name), ("entry", file => file.Entry));
        var touched = Table.Of("touched_months", outcome.Touched, ("month", month => month.Month), ("version", month => month.Version), ("through", month => Reach.Describe(month.Route)));
        report.Data(counts).Data(repeated).Data(touched);
        if (outcome.Tables.Count > 0)
        {
            InputReport.AddTo(report, outcome.Tables).Show("Rows against the ledger", counts);
        }

        if (outcome.Repeated.Count > 0)
        {
            report.Show("Imported before, so unchanged and passed over (--again reads them anyway)", repeated);
        }

        if (outcome.Touched.Count > 0)
        {
            report.Show("Published months that this touches", touched);
        }

        report.Line(outcome.Entry is { } entry ? $"Stored as entry {entry.Sequence} of {session.Ledger.Name}." : request.DryRun ? "This was a dry run, so nothing was stored." : "Nothing changed, so nothing was stored.");
        return outcome.Entry is null || outcome.Touched.Count == 0 ? report : report.Line("To see what it is worth:").Next($"{(session.Ledger.HoldsPerformance() ? "performance settle" : "adjust")} {outcome.Touched[0].Month}{session.LedgerHint}");
    }
}
