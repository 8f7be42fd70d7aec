using System.CommandLine;
using Settlement.Application.Input;
using Settlement.Application.Settling;
using Settlement.Cli.Output;
using Settlement.Files.Writing;

namespace Settlement.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Session session)
    {
        var (month, to, rules, reading) = (Flags.Month(), Flags.To(), Flags.Rules(), new ReadFlags());
        var data = new Option<string>("--data") { HelpName = "DIR", Description = "The folder of input files.", Required = true };
        var output = Flags.Out("Where to write a folder of CSV files for each month.");
        return new Verb("run", "Settle a month, or several.", "run 2016-10 --to 2017-09 --data demo/input --out out") { month, to, data, rules, output, reading.Options }
            .Does(session, async parsed =>
            {
                var rulebook = session.Rulebooks.Load(parsed.GetRequiredValue(rules));
                var input = await session.Send(new LoadFiles(parsed.GetRequiredValue(data), reading.From(parsed)));
                var settled = await session.Send(new SettleMonths(input, rulebook, parsed.GetValue(month), parsed.GetValue(to) ?? parsed.GetValue(month)));
                var report = RunReport.Of(settled.Results, rulebook.Name).With(settled.Problems);
                if (parsed.GetValue(output) is { } path)
                {
                    using var folder = new OutputFolder(path);
                    Parallel.ForEach(settled.Results, result => ResultFiles.Write(result, folder));
                    folder.Commit();
                    report.Line($"Statements, facility amounts, market totals and intervals are in {path}.");
                }

                return report;
            });
    }
}
