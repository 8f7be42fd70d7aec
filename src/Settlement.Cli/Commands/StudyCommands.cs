using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Input;
using Settlement.Cli.DemandCurves;
using Settlement.Cli.Output;
using Settlement.Domain.Time;
using Settlement.Files.Writing;
using Settlement.Studies.DemandCurves;

namespace Settlement.Cli.Commands;

internal static class StudyCommands
{
    public static Command[] Create(Session session) =>
    [
        new Verb("study", "Simulate what a price curve does to reserves and cost over a century.", "study run", "study run --rules pre-rc-2013-20 --rules rc-2013-20 --out study")
        {
            Run(session), Reproduce(session), Cases(session), ListParameters(session),
        },
    ];

    private static Verb Run(Session session)
    {
        var curves = Several("--curve", "1..5|FILE", "One of the five curves, or a file with the columns reserve_ratio and price. The default is all five.");
        var rules = Several("--rules", "R", "Study the price curve of this rulebook or reform. All else stays PJM's of 2005 unless you replace it.");
        var year = Flags.Value<CapacityYear?>("--year", "YEAR", ColumnKind.Year, "The Capacity Year whose formula --rules takes. The default is each rulebook's last.");
        var cases = Several("--case", "RUN", "A case that 'study cases' lists, or all. The default is base.");
        var settings = Several("--set", "KEY=VALUE", "Replaces a value that 'study parameters' lists.");
        var file = Flags.Text("--parameters", "FILE", "A YAML file of values to replace.");
        var paths = Flags.Text("--paths", "N", "How many paths to simulate. The default is 25, as in the published study.");
        var seed = Flags.Text("--seed", "N", "Picks the random draws. The default is 1.");
        var draws = Flags.Text("--draws", "FILE", "Your own draws, with the columns path, year, growth_draw and weather_draw.");
        var decimals = Flags.OneOf("--decimal", "The decimal mark of 1,234 and 1.234, where no number in a file shows it.", "point", "comma");
        var output = Flags.Out($"Where to write the tables as CSV, and {StudyPage.FileName}.");
        return new Verb(
            "run",
            "Compare price curves by their long-run reserves, profit and consumer cost.",
            "study run --paths 1000 --out study",
            "study run --curve 4 --curve mine.csv --case base --case 12 --set growth=0.01",
            "study run --rules pre-rc-2013-20 --rules rc-2013-20")
        {
            curves, rules, year, cases, settings, file, paths, seed, draws, decimals, output,
        }.Does(session, async parsed =>
        {
            using var folder = parsed.GetValue(output) is { } path ? new OutputFolder(path) : null;
            var study = await session.Send(new RunStudy(
                parsed.GetValue(curves) ?? [],
                parsed.GetValue(rules) ?? [],
                parsed.GetValue(year),
                parsed.GetValue(cases) ?? [],
                parsed.GetValue(file),
                [.. parsed.GetValue(settings) ?? [], .. AsSetting(parsed, paths), .. AsSetting(parsed, seed)],
                parsed.GetValue(draws),
                new ReadOptions(Decimals: parsed.GetValue(decimals) is { } mark ? Enum.Parse<DecimalMark>(mark, ignoreCase: true) : null),
                ForReport: folder is not null));
            if (folder is null)
            {
                return StudyReport.Of(study).Line("For charts, spreads and sensitivities, add: --out DIR");
            }

            StudyPage.Write(study, folder);
            folder.Commit();
            return StudyReport.Of(study).Line($"The report is {Path.Join(parsed.GetValue(output), StudyPage.FileName)}, and its tables are beside it.");
        });
    }

    private static Verb Reproduce(Session session)
    {
        var paths = Flags.Text("--paths", "N", "How many paths to simulate. The default is 1000.");
        var seed = Flags.Text("--seed", "N", "Picks the random draws. The default is 1.");
        return new Verb("reproduce", "Set this model's figures beside all the published ones. Exits 1 if any is outside its tolerance.", "study reproduce", "study reproduce --format csv") { paths, seed }
            .Does(session, async parsed => ReproductionReport.Of(await session.Send(new ReproduceStudy([.. AsSetting(parsed, paths), .. AsSetting(parsed, seed)]))));
    }

    private static Verb Cases(Session session) => new Verb("cases", "List the cases that --case takes.", "study cases")
        .Does(session, _ => new Report().Table(StudyTables.Cases(StudyCase.All)));

    private static Verb ListParameters(Session session)
    {
        var yaml = new Option<bool>("--yaml") { Description = "Print them as YAML, to save, change and give to --parameters." };
        return new Verb("parameters", "List the parameters that --set takes, with their base values.", "study parameters", "study parameters --yaml > mine.yaml") { yaml }
            .Does(session, parsed => parsed.GetValue(yaml)
                ? new Report { Verbatim = ParameterFile.Write(Assumptions.Base) }
                : new Report().Table(StudyTables.Values(Assumptions.Base)).Wrapped("", StudyReport.Bases));
    }

    private static Option<string[]> Several(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = $"{description} Repeat it for several." };

    /// <summary>A flag that is short for <c>--set</c>, so that its value is checked as any parameter's is.</summary>
    private static string[] AsSetting(ParseResult parsed, Option<string?> flag) => parsed.GetValue(flag) is { } value ? [$"{flag.Name.TrimStart('-')}={value}"] : [];
}
