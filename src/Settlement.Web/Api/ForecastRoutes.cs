using MediatR;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;
using Settlement.Wem.Forecasting;
using Settlement.Wem.Market;

namespace Settlement.Web.Api;

internal static class ForecastRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost(
                "/forecasts",
                async (ISender sender, OfferedRulebooks rulebooks, IFormFileCollection files, [FromForm] bool store) =>
                {
                    var made = await sender.Send(new UploadForecast(Typed.Files(files), rulebooks.Usual, store));
                    return new ForecastShape(
                        made.Forecast.Entry?.Sequence,
                        [.. made.Forecast.Intervals.Select(ForecastIntervalShape.Of)],
                        ProblemShape.Of(made.Warnings)
                    );
                }
            )
            .RequireAuthorization(new AuthorizeAttribute { Roles = Sessions.Operators })
            .TakesUpTo(RequestLimits.ReconcileBytes)
            .RequireRateLimiting(RequestLimits.Settling)
            .WithSummary(
                "Works out spare capacity and the dynamic factor from a load forecast. "
                    + "With store=true, it becomes the public forecast."
            );
        routes
            .MapGet(
                "/exposure",
                async (
                    ISender sender,
                    Actor actor,
                    OfferedRulebooks rulebooks,
                    string facility,
                    string start,
                    string hours,
                    string? mw
                ) =>
                    ShapeOf(
                        await sender.Send(
                            new AssessExposure(
                                facility,
                                Typed.Interval(start),
                                Typed.Number(hours, "number of hours", ColumnKind.Number),
                                Typed.PowerOrNone(mw),
                                new PeriodSource(Rulebook: rulebooks.Usual)
                            )
                            {
                                Participant = actor.Participant,
                            }
                        )
                    )
            )
            .RequireRateLimiting(RequestLimits.Settling)
            .WithSummary("What a forced outage would cost. A participant can ask only about its own facilities.");
    }

    private static ExposureShape ShapeOf(Exposure exposure) =>
        new(
            exposure.Outage.Facility,
            exposure.Outage.Quantity.Value,
            exposure.RefundBeforeCaps,
            exposure.Refund,
            exposure.RebateForgone,
            exposure.OtherRebates,
            exposure.NetCost,
            [
                .. exposure.Caps.Select(cap => new CapLeftShape(
                    (CapScope)cap.Cap.Scope,
                    cap.Cap.Id,
                    cap.Limit,
                    cap.Headroom,
                    exposure.DaysToExhaust(cap) is { } days ? new Fixed(days, 1) : null
                )),
            ],
            [
                .. exposure.Intervals.Select(row => new ExposedIntervalShape(
                    row.Interval,
                    new Fixed(row.Spare.Value, 3),
                    new Fixed(row.Factor, 6),
                    new Fixed(row.Rate, 4),
                    row.Lost.Value,
                    Money.Round(row.Refund)
                )),
            ],
            ProblemShape.Of(exposure.Warnings)
        );

    private sealed record ForecastShape(long? Entry, List<ForecastIntervalShape> Intervals, List<ProblemShape> Problems);

    private sealed record ExposureShape(
        string Facility,
        decimal Mw,
        Money RefundBeforeCaps,
        Money Refund,
        Money RebateForgone,
        Money OtherFacilitiesRebates,
        Money NetCost,
        List<CapLeftShape> Caps,
        List<ExposedIntervalShape> Intervals,
        List<ProblemShape> Problems
    );

    private sealed record CapLeftShape(CapScope Cap, string Id, Money Limit, Money Left, Fixed? DaysToExhaust);

    private sealed record ExposedIntervalShape(
        TradingInterval Interval,
        Fixed SpareMw,
        Fixed Factor,
        Fixed Rate,
        decimal LostMw,
        Money Refund
    );
}

internal sealed record ForecastIntervalShape(
    TradingInterval Interval,
    decimal LoadMw,
    decimal NonScheduledMw,
    Fixed SpareMw,
    Fixed? DynamicFactor
)
{
    public static ForecastIntervalShape Of(ForecastInterval row) =>
        new(
            row.Load.Interval,
            row.Load.Load.Value,
            row.Load.NonScheduled.Value,
            new Fixed(row.Spare.Value, 3),
            row.DynamicFactor is { } factor ? new Fixed(factor, 6) : null
        );
}
