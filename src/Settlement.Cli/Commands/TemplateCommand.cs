using System.CommandLine;
using Settlement.Pjm.Demo;
using Settlement.Pjm.Input;
using Settlement.Wem.Demo;
using Settlement.Wem.Input;

namespace Settlement.Cli.Commands;

internal static class TemplateCommand
{
    private const string FileName = "market.xlsx";

    public static Command Create(Session session)
    {
        var directory = Arguments.One("DIR", "Where to write the workbook.");
        var performance = Flags.Switch("--performance", "The datasets of PJM's Capacity Performance, in place of the WEM's.");
        return new Verb(
            "template",
            "Write a workbook with a sheet for each dataset, its columns explained, and an example that settles.",
            "template my-market"
        )
        {
            directory,
            performance,
        }.Does(session, async parsed =>
        {
            var (path, example) = (parsed.GetRequiredValue(directory), GenerateMarket.Example);
            var file = Path.Join(path, FileName);
            if (Path.Exists(file))
            {
                throw new RefusedException($"{file} is already there, and may hold your work. Move it, or name another folder.");
            }

            var (datasets, facts, settle) = parsed.GetValue(performance)
                ? (
                    PjmDatasets.All,
                    await session.Send(GenerateEmergency.Example),
                    $"performance settle {GenerateEmergency.First} --to {GenerateEmergency.Last}"
                )
                : (WemDatasets.All, await session.Send(example), $"run {example.First}");
            using var folder = new OutputFolder(path);
            folder.Write(FileName, stream => TemplateWorkbook.Write(datasets, facts, stream));
            folder.Commit();
            return new Report()
                .Field("workbook", file)
                .Line($"Wrote {file}. Settle its example with:")
                .Next($"{settle} --data {Report.Quote(path)}");
        });
    }
}
