using MediatR;
using Settlement.Files.Documents;
using Settlement.Web.Hosting;
using Settlement.Wem.Amounts;

namespace Settlement.Web.Api;

internal static class StatementRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "/months/{month}/statements",
                async (ISender sender, string month, int? version, [AsParameters] Paging paging) =>
                    paging.Of(
                        (await sender.Send(new ReadStatements(Typed.Month(month), version))).Select(
                            published => new StatementShape(published)
                        )
                    )
            )
            .WithSummary("The statements of the latest published version, or of another. A participant gets only its own.");
        routes
            .MapGet("/months/{month}/invoices", async (ISender sender, string month, [AsParameters] Paging paging) =>
                paging.Of(InvoiceShape.Of(await sender.Send(new ListInvoices(Typed.Month(month)))))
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
        one.MapGet("", async (ISender sender, string month, string participant, int? version) =>
                new FullStatementShape(
                    await sender.Send(new ReadStatement(Typed.Month(month), Typed.PathCode(participant), version))
                )
            )
            .WithSummary("One statement, with its facilities, caps and invoices.");
        one.MapGet("/statement.csv", (ISender sender, string month, string participant, int? version) =>
                Csv(sender, month, participant, version, ResultTables.Statements)
            )
            .Gives(Download.CsvType)
            .WithSummary("Its row of statements.csv.");
        one.MapGet("/facility-amounts.csv", (ISender sender, string month, string participant, int? version) =>
                Csv(sender, month, participant, version, ResultTables.FacilityAmounts)
            )
            .Gives(Download.CsvType)
            .WithSummary("Its rows of facility-amounts.csv.");
        one.MapGet(
                "/invoice.pdf",
                async (ISender sender, OperatorDetails issuer, string month, string participant, int? version) =>
                    await sender.Send(new PrepareInvoice(Typed.Month(month), Typed.PathCode(participant), version))
                        is { Invoice: not null } document
                        ? Download.Of($"{document.FileName}.pdf", Download.PdfType, stream =>
                            InvoicePdf.Write(document, issuer, stream)
                        )
                        : throw new NotFoundException("That version changed nothing for this participant, so it has no invoice.")
            )
            .RequireRateLimiting(RequestLimits.Settling)
            .Gives(Download.PdfType)
            .WithSummary("The invoice that a version issued.");
        one.MapGet("/workbook.xlsx", async (ISender sender, string month, string participant, int? version) =>
            {
                var document = await sender.Send(new PrepareInvoice(Typed.Month(month), Typed.PathCode(participant), version));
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
        string month,
        string participant,
        int? version,
        Func<IEnumerable<MonthResult>, Table> table
    )
    {
        var own = (await sender.Send(new ReadStatement(Typed.Month(month), Typed.PathCode(participant), version))).Published;
        return Download.Csv(
            $"{own.Version.Period}-v{own.Version.Version}",
            table([new MonthResult(own.Version.Period.Month, [own.Statement], own.FacilityAmounts, Totals: null!, [], [])])
        );
    }
}
