using Settlement.Studies.Screens;
using Settlement.Studies.Screens.Demo;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Tests.Screens;

public class DemoTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10).Select(i => (2 * i) - 1)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_planted_case_is_found_and_nobody_else_is(int seed)
    {
        var demo = new DemoMarket(
            DemoMarket.FewestResources + seed,
            DemoMarket.FewestDays,
            seed,
            SmallMarket.Rules.Clearing.OfferCap
        );
        var hours = new HourRange(demo.Market.Timeline.HoursOf(demo.FirstCaseDay).First, demo.Market.Timeline.HourCount);

        var findings = new Screening(demo.Market, SmallMarket.Shipped, hours).Findings().ToList();

        Assert.Equal(
            demo.Cases.Where(story => story.Case.Planted is not null)
                .Select(story => (story.Participant, story.Hour, story.Case.Resource, story.Case.Planted.Value)),
            findings
                .Where(finding => finding.Verdict == Verdict.PresumedExercise)
                .Select(finding =>
                    (finding.Owner.Participant, finding.Hours.First, finding.Resources.Single(), finding.Conduct.Single())
                )
        );
        Assert.Equal(
            demo.Cases.Select(story => (story.Case.Story, (Verdict?)story.Case.Expected)),
            demo.Cases.Select(story =>
                (
                    story.Case.Story,
                    findings
                        .First(finding => finding.Owner.Participant == story.Participant && finding.Hours.First == story.Hour)
                        .Verdict
                )
            )
        );
        Assert.DoesNotContain(findings, finding => finding.Notes.Contains(Note.BaselineMismatch));
    }

    [Fact]
    public void Each_conduct_is_planted_once() =>
        Assert.Equal(Enum.GetValues<Conduct>(), DemoCase.All.Select(story => story.Planted).OfType<Conduct>());
}
