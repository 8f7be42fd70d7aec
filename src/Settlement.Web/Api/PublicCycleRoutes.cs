using MediatR;
using NodaTime;
using Settlement.Web.Hosting;
using Settlement.Wem.Benchmark;
using Settlement.Wem.CapacityCycle;
using Settlement.Wem.Forecasting;

namespace Settlement.Web.Api;

/// <summary>
/// What clauses 4.3.1, 4.16 and 10.5.1 make public. It leaves out who took a step, since that is a name to sign in with.
/// </summary>
internal static class PublicCycleRoutes
{
    public static string Href(StoredFile file) => $"{ApiRoutes.Root}/public/cycle/files/{file.Sha256}";

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/cycle", async (ISender sender, OfferedRulebooks rulebooks, string? year) =>
                SummaryOf(
                    await sender.Send(new SummariseCycle(Typed.YearOrNone(year), new PeriodSource(Rulebook: rulebooks.Usual)))
                )
            )
            .WithSummary(
                "A cycle's benchmark price and its steps, with the three cycles before. The default year is the latest."
            );
        routes
            .MapGet("/cycle/files/{sha256}", async (ISender sender, string sha256) =>
            {
                var (file, copyTo) = await sender.Send(new FetchBenchmarkFile(sha256));
                return Download.Large(file.Name, copyTo);
            })
            .Gives(Download.BytesType)
            .RequireRateLimiting(RequestLimits.Settling)
            .WithSummary("A report or submission on the benchmark price.");
        routes
            .MapGet("/forecast", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of((await Published(sender)).Intervals.Select(ForecastIntervalShape.Of))
            )
            .WithSummary("Spare capacity and the dynamic factor in each interval of the latest forecast.");
        routes
            .MapGet("/forecast.csv", async (ISender sender) => Download.Csv("forecast", (await Published(sender)).Table))
            .Gives(Download.CsvType)
            .WithSummary("The forecast as CSV.");
    }

    private static async Task<Forecast> Published(ISender sender) =>
        await sender.Send(new ReadForecast()) ?? throw new NotFoundException("No forecast has been published.");

    private static CycleSummaryShape SummaryOf(CycleSummary summary) =>
        new(
            $"{summary.Year}",
            summary.Title,
            summary.Current is { } current
                ? new CurrentBenchmarkShape(Money.Round(current.Brcp), $"{current.Year}", current.From)
                : null,
            [
                .. summary.Cycles.Select(price => new CycleShape(
                    $"{price.Cycle.Year}",
                    price.Cycle.Requirement.Value,
                    price.Cycle.CreditsAssigned.Value,
                    Money.Round(price.Cycle.Brcp),
                    Money.Round(price.Annual),
                    price.Cycle.AuctionPrice is not null
                )),
            ],
            [
                .. summary.Steps.Select(record => new BenchmarkStepShape(
                    record.Entry.At,
                    record.Step,
                    Money.Round(record.Brcp),
                    record.From,
                    record.Note,
                    [
                        .. summary
                            .Attachments.Where(file => file.Entry == record.Entry.Sequence)
                            .Select(file => new AttachmentShape(file.Name, file.Length, Href(file))),
                    ]
                )),
            ],
            summary.Review
        );

    private sealed record CycleSummaryShape(
        string CapacityYear,
        string Name,
        CurrentBenchmarkShape? Current,
        List<CycleShape> Cycles,
        List<BenchmarkStepShape> Steps,
        MethodReview Review
    );

    private sealed record CurrentBenchmarkShape(Money Brcp, string SetFor, TradingDay? InForceFrom);

    private sealed record CycleShape(
        string CapacityYear,
        decimal RequirementMw,
        decimal CreditsMw,
        Money Brcp,
        Money AnnualPrice,
        bool WasAuctioned
    );

    private sealed record BenchmarkStepShape(
        Instant Time,
        BenchmarkStep Step,
        Money Brcp,
        TradingDay? From,
        string? Note,
        List<AttachmentShape> Files
    );

    private sealed record AttachmentShape(string Name, long Bytes, string Href);
}
