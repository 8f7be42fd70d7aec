using System.CommandLine;
using System.Text;
using Settlement.Cli.Output;
using Settlement.Pjm.Charges;

namespace Settlement.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Session session)
    {
        var (month, version, output) = (Flags.Month(), Flags.Version(), Flags.Out("Where to write the results.", required: true));
        var inputs = Flags.Switch(
            "--inputs",
            "Also write the input files and the rulebook, which settle to the same cents with no ledger."
        );
        return new Verb(
            "export",
            "Write a version's results, or a month's draft if it has no version.",
            "export 2016-10 --out out",
            "export 2016-10 --version 1 --inputs --out audit"
        )
        {
            month,
            version,
            inputs,
            output,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var path = parsed.GetValue(output) ?? "";
            if (parsed.GetValue(inputs) && Directory.Exists(path) && Directory.EnumerateFiles(path).Any())
            {
                throw new RefusedException(
                    $"{path} already has files in it, which would be read along with the inputs. Name a new folder."
                );
            }

            var (asked, withInputs, isPerformance) = (
                parsed.GetValue(month),
                parsed.GetValue(inputs),
                session.Ledger.HoldsPerformance()
            );
            var (run, published) = isPerformance
                ? Write(await session.Send(new ExportPerformance(asked, parsed.GetValue(version), withInputs)), path)
                : Write(await session.Send(new ExportPeriod(asked, parsed.GetValue(version), withInputs)), path);
            var report = new Report()
                .Field("month", run.Month)
                .Field("version", published?.Version)
                .Field("run", run.Id)
                .Field("folder", path)
                .Line(
                    $"Wrote {run.Month} {(published is null ? "as drafted" : $"version {published.Version}")} (run "
                        + $"{run.Id}, under {run.RulebookName}) to {path}."
                );
            return !withInputs
                ? report
                : report
                    .Line("To settle it with no ledger:")
                    .Next(
                        $"{(isPerformance ? "performance settle" : "run")} {run.Month} --data {Report.Quote(path)} "
                            + $"--rules {Report.Quote(Path.Join(path, SourceFlags.RulebookFile))}"
                    );
        });
    }

    private static (StoredRun, Publication?) Write(ExportedPeriod exported, string path)
    {
        using var folder = new OutputFolder(path);
        ResultFiles.Write(exported.Result, folder);
        folder.Write($"{exported.Run.Month}/invoices.csv", stream =>
            CsvWriter.Write(InvoiceTables.Invoices(exported.Published is { } published ? [published] : []), stream)
        );
        Commit(folder, exported.Inputs, exported.Rulebook);
        return (exported.Run, exported.Published?.Publication);
    }

    private static (StoredRun, Publication?) Write(ExportedPerformance exported, string path)
    {
        using var folder = new OutputFolder(path);
        ResultFiles.Write(exported.Result, folder);
        Commit(folder, exported.Inputs, exported.Rulebook);
        return (exported.Run, exported.Published);
    }

    private static void Commit(OutputFolder folder, Facts? inputs, string rulebook)
    {
        if (inputs is not null)
        {
            FactFiles.Write(inputs, folder);
            folder.Write(SourceFlags.RulebookFile, stream => stream.Write(Encoding.UTF8.GetBytes(rulebook)));
        }

        folder.Commit();
    }
}
