using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;
using Settlement.Web.Html;

namespace Settlement.Web.Pages.Months;

internal sealed class MonthPage(OfferedRulebooks rulebooks) : PortalPage
{
    [BindProperty(SupportsGet = true)]
    public long? Run { get; set; }

    [BindProperty(SupportsGet = true)]
    public long? Against { get; set; }

    public RunReview Review { get; private set; } = null!;

    public ApprovalPolicy Policy { get; private set; } = null!;

    /// <summary>What a new version would be invoiced against.</summary>
    public IPeriodResult? LastVersion { get; private set; }

    public bool IsStrict { get; private set; }

    /// <summary>Whether the user can act on this run.</summary>
    public bool IsWaiting => IsOperator && Review.Chosen.State == RunState.Draft && !IsOutOfDate;

    /// <summary>Never said of a run that a later one has replaced or superseded.</summary>
    public bool IsOutOfDate { get; private set; }

    public IReadOnlyList<ResultDifference> ReplayDifferences { get; private set; } = [];

    /// <summary>The run's own rulebook if the portal has it, or else the usual one.</summary>
    public string OfferedRulebook =>
        rulebooks.ShippedNames.FirstOrDefault(name => name == Review.Chosen.Run.RulebookName) ?? rulebooks.Usual.Name;

    public static string Name(RunListing listed) =>
        listed.Publication is { } version ? $"version {version.Version}" : $"draft (run {listed.Run.Id})";

    public static Table Differences(IPeriodResult before, IPeriodResult after) =>
        Change.InLastColumn(ChangeTables.Differences(before, after));

    public static Table Totals(IPeriodResult result, IPeriodResult? lastMonth) =>
        new(
            "",
            ["item", $"{result.Period}", $"{result.Period - 1}"],
            result.Totals.Zip((lastMonth ?? result).Totals, (now, then) =>
                new object?[] { Cell.Heading(now.Item), now.Amount, lastMonth is null ? null : then.Amount }
            )
        );

    public Task<IActionResult> OnPostApproveAsync() =>
        Act(async () =>
        {
            await Send(new ApproveDraft(Period, Run ?? 0));
            return Done("You have approved this draft. Another operator can now publish it.", $"/months/{Period}");
        });

    public Task<IActionResult> OnPostAcceptAsync(string? code, string? note) =>
        Act(async () =>
        {
            await Send(new AcceptFinding(Period, Run ?? 0, code ?? "", note ?? ""));
            return $"/months/{Period}";
        });

    public Task<IActionResult> OnPostPublishAsync(string? date) =>
        Act(async () =>
        {
            var published = await Send(new PublishPeriods(Period, Period, Typed.DayOrNone(date)) { Run = Run ?? 0 });
            var (version, invoices) = published.Periods.Single();
            var done =
                $"Published as version {version.Version}, with {Cell.Count(invoices.Count, "invoice")} due on {version.Due}.";
            if (published.Warnings.WarningCount == 0)
            {
                return Done(done, $"/months/{Period}");
            }

            // A publication with a doubt about it gets no green banner.
            Problems.Warn(done);
            Problems.AddRange(published.Warnings);
            return null;
        });

    public Task<IActionResult> OnPostReplayAsync(int? version) =>
        Act(async () =>
        {
            var replay = await Send(new ReplayPeriod(Period, version));
            ReplayDifferences = [.. replay.Differences.Take(Problems.MostListed)];
            if (replay.Differences.Count > 0)
            {
                Problems.Error(
                    $"Version {replay.Publication.Version} does not replay: "
                        + $"{Cell.Count(replay.Differences.Count, "figure")} would now be different."
                );
                return null;
            }

            return Done(
                $"Version {replay.Publication.Version} replays exactly from the facts and rules of its time.",
                $"/months/{Period}?run={replay.Run.Id}"
            );
        });

    protected override async Task Load()
    {
        (Review, Policy) = (await Send(new ReviewRun(Period, Run, Against)), await Send(new ReadApprovalPolicy()));
        LastVersion = (Against is null ? Review : await Send(new ReviewRun(Period, Run))).Against?.Result;
        IsStrict = (await Send(new ReadFindingsPolicy())).IsStrict;
        IsOutOfDate =
            Review.Chosen.State is RunState.Draft or RunState.Published && !await Send(new CheckRunIsCurrent(Review.Chosen.Run));
    }
}
