using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Tables;
using Settlement.Cli.Output;
using Settlement.Cli.Screens;
using Settlement.Domain.Time;
using Settlement.Studies.Screens;
using Settlement.Studies.Screens.Demo;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Cli.Commands;

internal static class ScreenCommands
{
    private const int MostListed = 20;

    public static Command[] Create(Session session) => [new Command("screen", "Screen energy offers for market power.") { Run(session), Demo(session) }];

    private static Verb Run(Session session)
    {
        var input = new Argument<string>("DIR") { Description = "A folder of offers, schedules, prices and costs, or just the IESO's price report." };
        var output = Flags.Out("Where to write the findings, their tests and the report.", required: true);
        var from = Flags.Value<TradingDay?>("--from", "DATE", ColumnKind.Day, "The first day to test; earlier days are history. The default is the first with a price.");
        var to = Flags.Value<TradingDay?>("--to", "DATE", ColumnKind.Day, "The last day to test. The default is the last in the files.");
        var all = new Option<bool>("--all") { Description = "Also write the events that were exempt, below materiality or without conduct." };
        var detail = Flags.Count("--detail", "The most findings that the report shows.", 200);
        var (rules, reading) = (Flags.Rules(otherwise: ScreenRules.DefaultRulebook), new ReadFlags());
        var forms = reading.Options.Where(option => option.Name is "--dates" or "--decimal");
        return new Verb("run", "Look for suppliers that raised the price and gained by it. Findings are advisory.", "screen run screen-demo --from 2023-04-18 --out findings")
            { input, output, from, to, rules, all, detail, forms }
            .Does(session, async parsed =>
            {
                var (folder, rulebook) = (parsed.GetValue(output) ?? "", session.Rulebooks.Load(parsed.GetValue(rules) ?? ScreenRules.DefaultRulebook));
                var request = new RunScreens(parsed.GetRequiredValue(input), folder, rulebook, reading.From(parsed), parsed.GetValue(from), parsed.GetValue(to), parsed.GetValue(all), parsed.GetValue(detail));
                return Summary(await session.Send(request), rulebook.Name, folder);
            });
    }

    private static Verb Demo(Session session)
    {
        var folder = new Argument<string>("DIR") { Description = "A new folder for the files." };
        var resources = Flags.Count("--resources", "How many resources.", 40);
        var days = Flags.Count("--days", "How many days, from 1 January 2023. The cases are on the last of them.", 120);
        var seed = Flags.Count("--seed", "The same seed gives the same market.", 1);
        return new Verb("demo", "Make up a market with a planted case of each conduct, and some innocent look-alikes.", "screen demo screen-demo") { folder, resources, days, seed }
            .Does(session, async parsed =>
            {
                var path = parsed.GetRequiredValue(folder);
                return Cases(await session.Send(new WriteScreenDemo(path, parsed.GetValue(resources), parsed.GetValue(days), parsed.GetValue(seed))), path);
            });
    }

    private static Report Summary(ScreenResult result, string rulebook, string folder)
    {
        var report = new Report().With(result.Problems).Field("from", result.First).Field("to", result.Last).Field("rules", rulebook).Field("out", folder)
            .Heading($"Market power screens, {result.Period}");
        if (!result.HasResources)
        {
            return report.Table(result.Materiality).Line(ScreenResult.PricesOnly).Line($"Each hour and day is in material_hours.csv and material_days.csv, in {folder}.");
        }

        var presumed = result.Tally.Gravest.Where(finding => finding.Verdict == Verdict.PresumedExercise).Take(MostListed).ToList();
        report.Table(result.Verdicts).Table(result.Materiality);
        if (presumed.Count > 0)
        {
            var count = result.Tally[Verdict.PresumedExercise];
            report.Show(count > presumed.Count ? $"The largest {presumed.Count} of {Cell.Display(count)} presumptions" : "Presumptions", FindingTables.Brief(presumed, result.Screening.Market.Timeline));
        }

        return report.Field("findings", result.Tally.ForReview)
            .Line($"{Cell.Count(result.Tally.ForReview, "finding")} to review in {Path.Join(folder, RunScreensHandler.ReportName)}. They are advisory, and change no settlement amount.");
    }

    private static Report Cases(DemoMarket demo, string path)
    {
        var timeline = demo.Market.Timeline;
        var first = TradingDay.Of(timeline.Date(demo.FirstCaseDay));
        return new Report().Field("input", path).Field("from", first)
            .Table(Table.Of(
                "cases",
                demo.Cases,
                ("date", story => TradingDay.Of(timeline.Start(story.Hour).Date)),
                ("participant_id", story => story.Participant),
                ("expected_verdict", story => story.Case.Expected),
                ("what_happens", story => story.Case.Story)))
            .Line("This market is made up. The days before these are its history. Screen it with:")
            .Next($"screen run {Report.Quote(path)} --from {first} --out findings");
    }
}
