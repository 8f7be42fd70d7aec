using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Wem.Documents;

namespace Settlement.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Session session)
    {
        var (month, to, source) = (Flags.Month(), Flags.To(), new SourceFlags());
        var rules = SourceFlags.Rules(IRulebooks.Default);
        var output = Flags.Out("Where to write a folder of results for each month.");
        return new Verb(
            "run",
            "Settle a month, or several. With a ledger, this stores a draft.",
            "run 2016-10",
            "run 2016-10 --to 2017-09 --data demo/input --out out"
        )
        {
            month,
            to,
            source.Options,
            rules,
            output,
        }.Does(session, async parsed =>
        {
            var (first, last, data) = (
                parsed.GetValue(month),
                parsed.GetValue(to) ?? parsed.GetValue(month),
                source.Data(parsed)
            );
            var rulebook = session.Rulebooks.Load(parsed.GetValue(rules) ?? SourceFlags.RulesIn(data));

            // Opened first, so that a folder which cannot be written is refused before a draft is stored.
            using var destination = Destination.Open(parsed.GetValue(output));
            using var files = new ResultWriter(destination?.Folder);
            if (data is not null)
            {
                var input = await session.Send(new LoadFiles(data, source.ReadOptions(parsed)));
                return Written(
                    await session.Send(
                        new SettlePeriods(input, rulebook, first, last)
                        {
                            Keep = result => RunReport.PartShown(files.Add(result)),
                        }
                    )
                );
            }

            var (settled, runs) = await session.Send(new DraftPeriods(rulebook, first, last));
            foreach (var result in settled.Results)
            {
                files.Add(result);
            }

            return Stored(Written(settled), runs, "To issue the invoices:")
                .Next($"publish {first}{(last > first ? $" --to {last}" : "")}{session.LedgerHint}");

            Report Written(SettledPeriods months)
            {
                var report = RunReport.Of(months.Results, rulebook.Name).With(months.Problems);
                files.Finish();
                return destination?.Commit(report) ?? report;
            }
        });
    }

    public static Report Stored(Report report, IReadOnlyList<LedgerEntry> runs, string then) =>
        report
            .Field("run", runs[0].Sequence)
            .Line(
                "Stored "
                    + "as "
                    + $"{(runs.Count == 1 ? $"a draft, run {runs[0].Sequence}" : $"drafts, runs {runs[0].Sequence} to {runs[^1].Sequence}")}. "
                    + $"{then}"
            );
}
