using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Demo;
using Settlement.Cli.Output;
using Settlement.Domain.Market;
using Settlement.Files.Writing;

namespace Settlement.Cli.Commands;

internal static class TemplateCommand
{
    private const string FileName = "market.xlsx";

    public static Command Create(Session session)
    {
        var directory = new Argument<string>("DIR") { Description = "Where to write the workbook." };
        return new Verb("template", "Write a workbook with a sheet for each dataset, its columns explained, and an example that settles.", "template my-market") { directory }
            .Does(session, async parsed =>
            {
                var (path, example) = (parsed.GetRequiredValue(directory), GenerateMarket.Example);
                var file = Path.Join(path, FileName);
                if (Path.Exists(file))
                {
                    throw new RefusedException($"{file} is already there, and may hold your work. Move it, or name another folder.");
                }

                var facts = await session.Send(example);
                using var folder = new OutputFolder(path);
                folder.Write(FileName, stream => TemplateWorkbook.Write(MarketDatasets.All, facts, stream));
                folder.Commit();
                return new Report().Field("workbook", file).Line($"Wrote {file}. Settle its example with:").Next($"run {example.First} --data {Report.Quote(path)}");
            });
    }
}
