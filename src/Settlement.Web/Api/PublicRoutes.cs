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
                paging.Of((await sender.Send(new ListPublicMonths())).Select(PublicMonthShape.Of))
            )
            .WithSummary("Each published month's price, and its spare capacity and dynamic factor in brief.");
        routes
            .MapGet("/months.csv", async (ISender sender) =>
                Download.Csv(
                    "market",
                    Table.Of(
                        "months",
                        await sender.Send(new ListPublicMonths()),
                        ("month", month => month.Month),
                        ("version", month => month.Version),
                        ("monthly_price", month => month.MonthlyPrice),
                        ("mean_spare_mw", month => month.MeanSpare),
                        ("least_spare_mw", month => month.LeastSpare),
                        ("highest_dynamic_factor", month => month.HighestFactor)
                    )
                )
            )
            .Gives(Download.CsvType)
            .WithSummary("The published months as CSV.");
        routes
            .MapGet("/months/{month}/intervals", async (ISender sender, string month, [AsParameters] Paging paging) =>
                paging.Of((await sender.Send(new ReadPublicMonth(Typed.Month(month)))).Intervals)
            )
            .WithSummary("Spare capacity and the dynamic factor in each interval.");
        routes
            .MapGet("/months/{month}/intervals.csv", async (ISender sender, string month) =>
            {
                var found = await sender.Send(new ReadPublicMonth(Typed.Month(month)));
                return Download.Csv(
                    $"{found.Month}",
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
        TradingMonth Month,
        int Version,
        Money MonthlyPrice,
        Fixed MeanSpareMw,
        Fixed LeastSpareMw,
        Fixed? HighestDynamicFactor
    )
    {
        public static PublicMonthShape Of(PublicMonth month) =>
            new(month.Month, month.Version, month.MonthlyPrice, month.MeanSpare, month.LeastSpare, month.HighestFactor);
    }
}
