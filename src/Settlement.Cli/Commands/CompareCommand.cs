using System.CommandLine;
using Settlement.Application.Comparing;
using Settlement.Application.Rulebooks;
using Settlement.Cli.Output;
using Settlement.Files.Documents;
using Settlement.Files.Writing;

namespace Settlement.Cli.Commands;

internal static class CompareCommand
{
    private const string PageFile = "comparison.html";

    public static Command Create(Session session)
    {
        var (month, to, source) = (Flags.Month(), Flags.To(), new SourceFlags());
        var rules = Flags.Rules($"the one that the month was run under, or else {IRulebooks.Default}");
        var against = new Option<string[]>("--against") { HelpName = "R", Description = "The rulebook to compare with; repeat it for several. The default is --rules, changed by --set." };
        var settings = new Option<string[]>("--set") { HelpName = "KEY=VALUE", Description = "Changes a value in each --against, such as refund_factor.maximum=5; repeat it for several." };
        var version = Flags.Count("--version", "Use the data of this published version. The default is the ledger's latest data.");
        var participant = Flags.Text("--participant", "P", "Show only this participant's figures, and market totals.");
        var output = Flags.Out($"Where to write the tables as CSV, and {PageFile}.");
        return new Verb(
            "compare",
            "Show who gains and who loses under other rules. Nothing is stored.",
            "compare 2016-10 --rules pre-rc-2013-20 --against rc-2013-20",
            "compare 2016-10 --to 2017-09 --data demo/input --set refund_factor.maximum=5 --out what-if")
        {
            month, to, rules, against, settings, participant, version, source.Options, output,
        }.Does(session, async parsed =>
        {
            using var folder = parsed.GetValue(output) is { } path ? new OutputFolder(path) : null;
            var comparison = await session.Send(new CompareRules(
                parsed.GetValue(month),
                parsed.GetValue(to) ?? parsed.GetValue(month),
                source.Source(session, parsed, parsed.GetValue(version), parsed.GetValue(rules)),
                [.. (parsed.GetValue(against) ?? []).Select(session.Rulebooks.Load)],
                parsed.GetValue(settings) ?? [],
                parsed.GetValue(participant)));
            var report = ComparisonReport.Of(comparison);
            if (folder is null)
            {
                return report.Line("For every line and facility, with charts, add: --out DIR");
            }

            report.Tables.ForEach(table => folder.Write($"comparison-{table.Name}.csv", stream => CsvWriter.Write(table, stream)));
            folder.Write(PageFile, stream => ComparisonPage.Write(comparison, stream));
            folder.Commit();
            return report.Line($"The report is {Path.Join(parsed.GetValue(output), PageFile)}, and its tables are beside it.");
        });
    }
}
