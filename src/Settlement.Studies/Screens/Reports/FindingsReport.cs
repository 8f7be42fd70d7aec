using Settlement.Files.Writing;
using Settlement.Studies.Screens.Demo;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Reports;

/// <summary>What the market-power screens found, and what their demo has planted for them to find.</summary>
internal static class FindingsReport
{
    private const int MostListed = 20;

    public static Report Of(ScreenResult result, string rulebook, string folder)
    {
        var report = new Report()
            .With(result.Problems)
            .Field("from", result.First)
            .Field("to", result.Last)
            .Field("rulebook", rulebook)
            .Field("folder", folder)
            .Heading($"Market power screens, {result.Period}");
        if (!result.HasResources)
        {
            return report
                .Table(result.Materiality)
                .Line(ScreenResult.PricesOnly)
                .Line($"Each hour and day is in material_hours.csv and material_days.csv, in {folder}.");
        }

        var presumed = result
            .Tally.Gravest.Where(finding => finding.Verdict == Verdict.PresumedExercise)
            .Take(MostListed)
            .ToList();
        report.Table(result.Verdicts).Table(result.Materiality);
        if (presumed.Count > 0)
        {
            var count = result.Tally[Verdict.PresumedExercise];
            report.Show(
                count > presumed.Count ? $"The largest {presumed.Count} of {Cell.Display(count)} presumptions" : "Presumptions",
                FindingTables.Brief(presumed, result.Screening.Market.Timeline)
            );
        }

        return report
            .Field("findings", result.Tally.ForReview)
            .Line(
                $"{Cell.Count(result.Tally.ForReview, "finding")} to review in "
                    + $"{Path.Join(folder, ScreenMarketHandler.ReportName)}. They are advisory, and change no settlement amount."
            );
    }

    public static Report Planted(DemoMarket demo, string path)
    {
        var timeline = demo.Market.Timeline;
        var first = TradingDay.Of(timeline.Date(demo.FirstCaseDay));
        return new Report()
            .Field("input", path)
            .Field("from", first)
            .Table(
                Table.Of(
                    "cases",
                    demo.Cases,
                    ("date", story => TradingDay.Of(timeline.Start(story.Hour).Date)),
                    ("participant_id", story => story.Participant),
                    ("expected_verdict", story => story.Case.Expected),
                    ("what_happens", story => story.Case.Story)
                )
            )
            .Line("This market is made up. The days before these are its history. Screen it with:")
            .Next($"screen run {Report.Quote(path)} --from {first} --out findings");
    }
}
