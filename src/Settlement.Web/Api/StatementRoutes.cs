using MediatR;
using Settlement.Files.Documents;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class StatementRoutes
{
    public static void Map(RouteGroupBuilder routes, KnownMarkets markets)
    {
        routes
            .MapGet(
                "/months/{month}/statements",
                async (ISender sender, IMarket market, string month, int? version, [AsParameters] Paging paging) =>
                    paging.Of(
                        (await sender.Send(new ReadStatements(Typed.Period(market, month), version))).Select(
                            published => new StatementShape(published)
                        )
                    )
            )
            .WithSummary("The statements of the latest published version, or of another. A participant gets only its own.");
        routes
            .MapGet(
                "/months/{month}/invoices",
                async (ISender sender, IMarket market, string month, [AsParameters] Paging paging) =>
                    paging.Of(InvoiceShape.Of(await sender.Send(new ListInvoices(Typed.Period(market, month)))))
            )
            .WithSummary("The invoices of every version of a month. A participant gets only its own.");
        routes
            .MapGet(
                "/participants/{participant}/statements",
                async (ISender sender, string participant, [AsParameters] Paging paging) =>
                    paging.Of(
                        (await sender.Send(new ListStatements(Typed.PathCode(participant)))).Select(
                            published => new StatementShape(published)
                        )
                    )
            )
            .WithSummary("A participant's latest statement of each published month.");

        var one = routes.MapGroup("/months/{month}/statements/{participant}");
        one.MapGet("", async (ISender sender, IMarket market, string month, string participant, int? version) =>
                new FullStatementShape(
                    await sender.Send(new ReadStatement(Typed.Period(market, month), Typed.PathCode(participant), version))
                )
            )
            .WithSummary("One statement, with its facilities, caps and invoices.");
        one.MapGet("/statement.csv", (ISender sender, IMarket market, string month, string participant, int? version) =>
                Csv(sender, market, month, participant, version, "statements")
            )
            .Gives(Download.CsvType)
            .WithSummary("A participant's row of statements.csv.");
        foreach (var column in markets.All.Select(market => market.Statements.FacilityColumn).Distinct())
        {
            one.MapGet(
                    $"/{column}-amounts.csv",
                    (ISender sender, IMarket market, string month, string participant, int? version) =>
                        Csv(sender, market, month, participant, version, $"{column}-amounts")
                )
                .WithMetadata(new OnlyWithColumnAttribute(column))
                .Gives(Download.CsvType)
                .WithSummary($"A participant's rows of {column}-amounts.csv.");
        }

        one.MapGet("/daily-amounts.csv", (ISender sender, IMarket market, string month, string participant, int? version) =>
                Csv(sender, market, month, participant, version, "daily-amounts")
            )
            .WithMetadata(new OnlyInWemAttribute())
            .Gives(Download.CsvType)
            .WithSummary("A participant's rows of daily-amounts.csv, which only a week has.");

        one.MapGet(
                "/invoice.pdf",
                async (ISender sender, IMarket market, OperatorDetails issuer, string month, string participant, int? version) =>
                    await sender.Send(new PrepareInvoice(Typed.Period(market, month), Typed.PathCode(participant), version))
                        is { Invoice: not null } document
                        ? Download.Of($"{document.FileName}.pdf", Download.PdfType, stream =>
                            InvoicePdf.Write(document, issuer, stream)
                        )
                        : throw new NotFoundException("That version changed nothing for this participant, so it has no invoice.")
            )
            .RequireRateLimiting(RequestLimits.Settling)
            .Gives(Download.PdfType)
            .WithSummary("The invoice that a version issued.");
        one.MapGet("/workbook.xlsx", async (ISender sender, IMarket market, string month, string participant, int? version) =>
            {
                var document = await sender.Send(
                    new PrepareInvoice(Typed.Period(market, month), Typed.PathCode(participant), version)
                );
                return Download.Of($"{document.FileName}.xlsx", Download.WorkbookType, stream =>
                    InvoiceWorkbook.Write(document, stream)
                );
            })
            .RequireRateLimiting(RequestLimits.Settling)
            .Gives(Download.WorkbookType)
            .WithSummary("A workbook that rebuilds the statement, interval by interval.");
    }

    private static async Task<IResult> Csv(
        ISender sender,
        IMarket market,
        string month,
        string participant,
        int? version,
        string table
    )
    {
        var own = (
            await sender.Send(new ReadStatement(Typed.Period(market, month), Typed.PathCode(participant), version))
        ).Published;
        return Download.Csv(
            $"{own.Version.Period}-v{own.Version.Version}",
            OwnTables.Of(market.Statements, own).FirstOrDefault(each => each.Name == table)
                ?? throw new NotFoundException($"A {own.Version.Period.Noun} has no {table}.csv.")
        );
    }
}
