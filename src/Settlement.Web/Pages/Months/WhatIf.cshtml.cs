using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Months;

[Authorize(Roles = Sessions.Staff)]
[EnableRateLimiting(RequestLimits.Settling)]
internal sealed class WhatIfPage(OfferedRulebooks rulebooks) : PortalPage
{
    public OfferedRulebooks Rulebooks { get; } = rulebooks;

    public TradingPeriod? LatestMonth { get; private set; }

    public RulebookComparison? Comparison { get; private set; }

    protected override async Task Load()
    {
        LatestMonth = await Send(new ListRuns()) is [.., var latest] ? latest.Run.Period : null;
        if (Entered("first") is not { } first)
        {
            return;
        }

        Comparison = await Attempt(() =>
            Send(
                new CompareRules(
                    Typed.Period(Market, first),
                    Typed.PeriodOrNone(Market, Entered("last")) ?? Typed.Period(Market, first),
                    new PeriodSource(),
                    Typed.Text(Entered("against")) is { } name ? [Rulebooks.Load(name)] : [],
                    [
                        .. (Entered("set") ?? "")
                            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                            .Select(setting => RuleSetting.Parse(setting)),
                    ]
                )
            )
        );
        Problems.AddRange(Comparison?.Problems ?? []);
    }
}
