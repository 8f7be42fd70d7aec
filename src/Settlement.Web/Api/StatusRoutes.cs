using MediatR;
using NodaTime;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class StatusRoutes
{
    public const string Feed = $"{ApiRoutes.Root}/public/{CalendarFile.Name}";

    /// <summary>A calendar program cannot sign in, and deadlines say nothing of any participant.</summary>
    public static void MapPublic(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "/deadlines",
                async (ISender sender, OfferedRulebooks rulebooks, string? from, string? to, [AsParameters] Paging paging) =>
                    paging.Of((await List(sender, rulebooks, from, to)).Listed.Select(DeadlineShape.Of))
            )
            .WithSummary("The timetable's deadlines, from three months ago to a year ahead unless \"from\" or \"to\" is given.");
        routes
            .MapGet(
                $"/{CalendarFile.Name}",
                async (ISender sender, OfferedRulebooks rulebooks, IClock clock, string? from, string? to) =>
                {
                    var deadlines = await List(sender, rulebooks, from, to);
                    return Download.Of(CalendarFile.Name, $"{CalendarFile.Type}; charset=utf-8", stream =>
                        CalendarFile.Write(deadlines, clock.GetCurrentInstant(), stream)
                    );
                }
            )
            .Gives(CalendarFile.Type)
            .WithSummary("The deadlines as an iCalendar feed, to which a calendar program can subscribe.");
    }

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/status", async (ISender sender, OfferedRulebooks rulebooks, string? at) =>
                StatusShape.Of(await sender.Send(new ReadStatus(MaySettle: true, Typed.DayOrNone(at), rulebooks.Named)))
            )
            .WithSummary("What is waiting for the operator, each with its next step, and the deadlines that come next.");
        routes
            .MapGet("/stale-adjustments", async (ISender sender, string? date, bool? strict) =>
                StaleAdjustmentsShape.Of(
                    await sender.Send(
                        new AdjustStalePeriods(Typed.DayOrNone(date), IsDryRun: true) { IsStrict = strict ?? false }
                    ),
                    isDryRun: true
                )
            )
            .WithSummary("What adjusting every stale month would do. Nothing is stored.");
        routes
            .MapPost("/stale-adjustments", async (ISender sender, NewStaleAdjustments? body) =>
                StaleAdjustmentsShape.Of(
                    await sender.Send(
                        new AdjustStalePeriods(Typed.DayOrNone(body?.Date), IsDryRun: false)
                        {
                            IsStrict = body?.Strict ?? false,
                            Plan = body?.Plan,
                        }
                    ),
                    isDryRun: false
                )
            )
            .WithSummary(
                "Adjusts and publishes every stale month, in order, or stores their drafts if one needs approval or has a "
                    + "finding that blocks it. With \"plan\", it refuses if that is no longer what would be done."
            );
    }

    private static Task<Deadlines> List(ISender sender, OfferedRulebooks rulebooks, string? from, string? to) =>
        sender.Send(new ListDeadlines(Typed.DayOrNone(from), Typed.DayOrNone(to), rulebooks.Named));

    private sealed record NewStaleAdjustments(string? Date = null, bool Strict = false, string? Plan = null);

    private sealed record DeadlineShape(
        TradingDay Date,
        TradingPeriod Month,
        DeadlineKind Kind,
        int Number,
        string What,
        string Clause
    )
    {
        public static DeadlineShape Of(Deadline deadline) =>
            new(deadline.Day, deadline.Period, deadline.Kind, deadline.Number, deadline.Title, deadline.Clause);
    }

    private sealed record ToDoShape(
        ToDoKind Kind,
        TradingPeriod? Month,
        long? Dispute,
        string What,
        TradingDay? Due,
        bool Late,
        NextStep NextStep,
        string? Page
    );

    private sealed record StatusShape(TradingDay Today, IEnumerable<ToDoShape> Items, IEnumerable<DeadlineShape> Deadlines)
    {
        public static StatusShape Of(Status status) =>
            new(
                status.Today,
                status.Items.Select(item => new ToDoShape(
                    item.Kind,
                    item.Period,
                    item.Dispute,
                    item.What,
                    item.Due,
                    status.IsLate(item),
                    item.Step,
                    PortalSteps.For(item).Href
                )),
                status.Coming.Select(DeadlineShape.Of)
            );
    }

    private sealed record StaleMonthShape(
        TradingPeriod Month,
        int Version,
        StaleAction Action,
        long? Run,
        string? WaitsFor,
        int Invoices,
        Money OperatorPays,
        Money OperatorIsPaid,
        IReadOnlyList<string> Changes,
        IReadOnlyList<string> OpenFindings
    );

    private sealed record StaleAdjustmentsShape(
        string Outcome,
        string Plan,
        TradingDay Date,
        string? Head,
        IEnumerable<StaleMonthShape> Months,
        List<ProblemShape> Problems
    )
    {
        public static StaleAdjustmentsShape Of(StaleAdjustments all, bool isDryRun) =>
            new(
                all.Outcome(isDryRun),
                all.Plan,
                all.Date,
                all.Head,
                all.Periods.Select(each => new StaleMonthShape(
                    each.Period,
                    each.Version.Publication.Version,
                    each.Action,
                    each.Draft,
                    each.WaitsFor,
                    each.Version.Invoices.Count,
                    each.OperatorPays,
                    each.OperatorIsPaid,
                    each.Changes,
                    each.Version.OpenFindings
                )),
                ProblemShape.Of(all.Warnings)
            );
    }
}
