using MediatR;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class MonthRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/months", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of((await sender.Send(new ListPeriods(MaySettle: true))).Select(MonthShape.Of))
            )
            .RequireRateLimiting(RequestLimits.Settling)
            .WithSummary("The months and their state. One is out of date if it would now settle to other figures.");
        routes
            .MapGet("/months/{month}/runs", async (ISender sender, IMarket market, string month, [AsParameters] Paging paging) =>
                paging.Of((await sender.Send(new ListRuns(Typed.Period(market, month)))).Select(RunShape.Of))
            )
            .WithSummary("A month's drafts and versions.");
        routes
            .MapGet(
                "/months/{month}/runs/{run:long}",
                async (ISender sender, IMarket market, string month, long run, long? against) =>
                    ReviewShape.Of(await sender.Send(new ReviewRun(Typed.Period(market, month), run, against)), market.Statements)
            )
            .WithSummary(
                "A run's findings, datasets and statements, "
                    + "and how they differ from last month's and from the version before, or from another run."
            );
        routes
            .MapGet(
                "/months/{month}/runs/{run:long}/{file}",
                async (ISender sender, IMarket market, string month, long run, string file) =>
                {
                    var result = (await sender.Send(new ReviewRun(Typed.Period(market, month), run))).Stored.Result;
                    var tables = result.Tables();
                    return Download.Csv(
                        $"{result.Period}-run-{run}",
                        Array.Find(tables, table => $"{table.Name}.csv" == file)
                            ?? throw new NotFoundException(
                                $"A run's files are {string.Join(", ", tables.Select(table => $"{table.Name}.csv"))}."
                            )
                    );
                }
            )
            .Gives(Download.CsvType)
            .WithSummary(
                "A run's statements.csv, facility-amounts.csv, market.csv, intervals.csv or, for a week, daily-amounts.csv."
            );
        routes
            .MapPost("/months/{month}/approvals", async (ISender sender, IMarket market, string month, Approval body) =>
                EntryShape.Of(await sender.Send(new ApproveDraft(Typed.Period(market, month), body.Run)), [])
            )
            .WithSummary("Approves the month's latest draft, so that another operator can publish it.");
        routes
            .MapPost("/months/{month}/acceptances", async (ISender sender, IMarket market, string month, NewAcceptance body) =>
                EntryShape.Of(
                    await sender.Send(new AcceptFinding(Typed.Period(market, month), body.Run, body.Code, body.Note)),
                    []
                )
            )
            .WithSummary("Accepts the serious findings of one code on the month's latest draft, with a note.");
        routes
            .MapGet("/findings-policy", (ISender sender) => sender.Send(new ReadFindingsPolicy()))
            .WithSummary("Whether a draft with an open serious finding can never be published.");
        routes
            .MapPut("/findings-policy", (ISender sender, FindingsPolicy body) =>
                sender.Send(new SetFindingsPolicy(body.IsStrict))
            )
            .WithSummary("Makes publishing strict, or lenient, for the whole ledger.");
        routes
            .MapGet("/approval-policy", (ISender sender) => sender.Send(new ReadApprovalPolicy()))
            .WithSummary("Whether a publication needs a second operator.");
        routes
            .MapPut("/approval-policy", (ISender sender, NewPolicy body) => sender.Send(new SetApprovalPolicy(body.IsRequired)))
            .WithSummary(
                "Sets whether a publication needs a second operator. One can switch that on, and it takes two to switch it off."
            );

        var settling = routes.MapGroup("/months/{month}").RequireRateLimiting(RequestLimits.Settling);
        settling
            .MapPost("/runs", async (ISender sender, IMarket market, OfferedRulebooks rulebooks, string month, NewRun? body) =>
                DraftsShape.Of(
                    await sender.Send(
                        new DraftPeriods(
                            rulebooks.OrUsual(body?.Rules),
                            Typed.Period(market, month),
                            Typed.Period(market, body?.To ?? month)
                        )
                    )
                )
            )
            .WithSummary("Settles the month, or several, and stores a draft of each.");
        settling
            .MapPost(
                "/adjustments",
                async (ISender sender, IMarket market, OfferedRulebooks rulebooks, string month, NewAdjustment? body) =>
                    AdjustmentShape.Of(
                        await sender.Send(
                            new AdjustPeriod(Typed.Period(market, month), body?.Rules is { } name ? rulebooks.Load(name) : null)
                        )
                    )
            )
            .WithSummary("Settles a published month again on today's data, and stores a draft if it differs.");
        settling
            .MapPost("/publications", async (ISender sender, IMarket market, string month, NewPublication? body) =>
                PublicationShape.Of(
                    (
                        await sender.Send(
                            new PublishPeriods(
                                Typed.Period(market, month),
                                Typed.Period(market, month),
                                Typed.DayOrNone(body?.Date)
                            )
                            {
                                Run = body?.Run,
                                IsStrict = body?.Strict ?? false,
                            }
                        )
                    )
                )
            )
            .WithSummary(
                "Publishes the latest draft, and issues its invoices. With \"run\", it refuses if that is no longer the latest. "
                    + "With \"strict\", it refuses while a serious finding is open."
            );
        settling
            .MapPost(
                "/comparisons",
                async (ISender sender, IMarket market, OfferedRulebooks rulebooks, string month, WhatIf body) =>
                    ComparisonShape.Of(
                        await sender.Send(
                            new CompareRules(
                                Typed.Period(market, month),
                                Typed.Period(market, body.To ?? month),
                                new PeriodSource(Rulebook: body.Rules is { } name ? rulebooks.Load(name) : null),
                                body.Against is { } other ? [rulebooks.Load(other)] : [],
                                [.. (body.Set ?? []).Select(setting => RuleSetting.Parse(setting ?? ""))]
                            )
                        )
                    )
            )
            .ChangesNothing()
            .WithSummary(
                "Who gains and who loses under another rulebook, or with values changed as KEY=VALUE. Nothing is stored."
            );
    }

    private sealed record NewRun(string? To = null, string? Rules = null);

    private sealed record NewAdjustment(string? Rules = null);

    private sealed record Approval(long Run);

    private sealed record NewPublication(long? Run = null, string? Date = null, bool Strict = false);

    private sealed record NewAcceptance(long Run, string Code, string Note);

    private sealed record NewPolicy(bool IsRequired);

    private sealed record WhatIf(string? To = null, string? Rules = null, string? Against = null, string?[]? Set = null);
}
