using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Months;

[EnableRateLimiting(RequestLimits.Settling)]
internal sealed class MonthsPage(OfferedRulebooks rulebooks) : PortalPage
{
    public OfferedRulebooks Rulebooks { get; } = rulebooks;

    /// <summary>After an import this takes a settlement for each month, so the page is first shown without it.</summary>
    [FromQuery]
    public bool Check { get; set; }

    public IReadOnlyList<PeriodListing> Months { get; private set; } = [];

    public Task<IActionResult> OnPostAsync(string? first, string? last, string? rules) =>
        Act(async () =>
        {
            var month = Typed.Period(Market, first);
            var drafted = await Send(
                new DraftPeriods(Rulebooks.OrUsual(rules), month, Typed.PeriodOrNone(Market, last) ?? month)
            );
            // A single draft's page leads with its findings. Those of several would not outlive a redirect.
            var stored = $"Stored {Cell.Count(drafted.Runs.Count, "draft")}, to review before publishing.";
            var next = drafted.Runs.Count == 1 ? $"/months/{month}" : "/months";
            if (drafted.Settled.Problems.WarningCount == 0)
            {
                return Done(stored, next);
            }

            if (drafted.Runs.Count == 1)
            {
                return next;
            }

            Problems.Warn(stored);
            Problems.AddRange(drafted.Settled.Problems);
            return null;
        });

    protected override async Task Load() => Months = await Send(new ListPeriods(MaySettle: Check));
}
