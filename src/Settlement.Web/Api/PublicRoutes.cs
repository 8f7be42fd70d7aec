using MediatR;
using Settlement.Web.Hosting;
using Settlement.Wem.Settling;

namespace Settlement.Web.Api;

internal static class PublicRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/months", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of((await sender.Send(new ListPublicPeriods())).Select(PublicMonthShape.Of))
            )
            .WithSummary("Each published month's price, and its spare capacity and dynamic factor in brief.");
        routes
            .MapGet("/months.csv", async (ISender sender, IMarket market) =>
                Download.Csv(
                    "market",
                    Table.Of(
                        $"{Keyword.Of(market.Periods)}s",
                        await sender.Send(new ListPublicPeriods()),
                        (Keyword.Of(market.Periods), month => month.Period),
                        ("version", month => month.Version),
                        (market.Periods == PeriodKind.Month ? "monthly_price" : "annual_price", month => month.Price),
                        ("mean_spare_mw", month => month.MeanSpare),
                        ("least_spare_mw", month => month.LeastSpare),
                        ("highest_dynamic_factor", month => month.HighestFactor)
                    )
                )
            )
            .Gives(Download.CsvType)
            .WithSummary("The published months as CSV.");
        routes
            .MapGet(
                "/months/{month}/intervals",
                async (ISender sender, IMarket market, string month, [AsParameters] Paging paging) =>
                    paging.Of((await sender.Send(new ReadPublicPeriod(Typed.Period(market, month)))).Intervals)
            )
            .WithSummary("Spare capacity and the dynamic factor in each interval.");
        routes
            .MapGet("/months/{month}/intervals.csv", async (ISender sender, IMarket market, string month) =>
            {
                var found = await sender.Send(new ReadPublicPeriod(Typed.Period(market, month)));
                return Download.Csv(
                    $"{found.Period}",
                    Table.Of(
                        "intervals",
                        found.Intervals,
                        ("interval", row => row.Interval),
                        ("spare_mw", row => row.SpareMw),
                        ("dynamic_factor", row => row.DynamicFactor)
                    )
                );
            })
            .Gives(Download.CsvType)
            .WithSummary("The intervals as CSV.");
    }

    private sealed record PublicMonthShape(
        TradingPeriod Month,
        int Version,
        [property: OnlyFor(PeriodKind.Month)] Money MonthlyPrice,
        [property: OnlyFor(PeriodKind.Week)] Money AnnualPrice,
        Fixed MeanSpareMw,
        Fixed LeastSpareMw,
        Fixed? HighestDynamicFactor
    )
    {
        public static PublicMonthShape Of(PublicPeriod month) =>
            new(month.Period, month.Version, month.Price, month.Price, month.MeanSpare, month.LeastSpare, month.HighestFactor);
    }
}
