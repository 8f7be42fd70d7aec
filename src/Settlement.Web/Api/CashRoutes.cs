using System.Text.Json.Serialization;
using MediatR;
using Settlement.Files.Documents;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class CashRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/invoices", async (ISender sender, string? at, string? participant, [AsParameters] Paging paging) =>
                paging.Of((await Read(sender, at, participant)).Invoices.Select(RegisterShape.Of))
            )
            .WithSummary("The register: what is paid, open and overdue of each invoice. A participant gets only its own.");
        routes
            .MapGet("/invoices.csv", async (ISender sender, IMarket market, string? at, string? participant) =>
            {
                var register = await Read(sender, at, participant);
                return Download.Csv($"{register.At}", CashTables.Invoices(market.Periods, register.Invoices));
            })
            .Gives(Download.CsvType)
            .WithSummary("The register as CSV.");
        routes
            .MapGet("/payments", async (ISender sender, string? at, string? participant, [AsParameters] Paging paging) =>
                paging.Of((await Read(sender, at, participant)).Payments.Select(PaymentShape.Of))
            )
            .WithSummary("The payments, and the invoices that they went to. A participant gets only its own.");
        routes
            .MapPost("/invoices/{invoice}/payments", async (ISender sender, string invoice, PaymentBody body) =>
            {
                var outcome = await sender.Send(
                    new PayInvoice(invoice, Typed.Code(body.Payment, "payment reference"), Typed.Day(body.Date), body.Amount)
                );
                return new PaidShape(outcome.Entry?.Sequence, ProblemShape.Of(outcome.Problems));
            })
            .WithSummary("Records one payment of an invoice. The amount has no sign, and without it all that is open is paid.");
        routes
            .MapGet("/balances", async (ISender sender, string? at, string? participant, [AsParameters] Paging paging) =>
                paging.Of((await Read(sender, at, participant)).Balances.Select(balance => new BalanceShape(balance)))
            )
            .WithSummary("What each participant owes the operator, by age. late_interest is null where a day has no rate.");
        routes
            .MapGet("/balances.csv", async (ISender sender, string? at, string? participant) =>
            {
                var register = await Read(sender, at, participant);
                return Download.Csv($"{register.At}", CashTables.Balances(register.Balances));
            })
            .Gives(Download.CsvType)
            .WithSummary("The balances as CSV.");
        routes
            .MapGet("/journal", async (ISender sender, string? from, string? to, [AsParameters] Paging paging) =>
                paging.Of(await Lines(sender, from, to))
            )
            .WithSummary("The double-entry lines of invoices and payments.");
        routes
            .MapGet("/journal.csv", async (ISender sender, string? from, string? to) =>
                Download.Csv("settlement", CashTables.Journal(await Lines(sender, from, to)))
            )
            .Gives(Download.CsvType)
            .WithSummary("The journal as CSV, for an accounting system.");
        routes
            .MapGet(
                "/months/{month}/draft-invoices/{participant}",
                async (ISender sender, IMarket market, OperatorDetails details, string month, string participant) =>
                    await sender.Send(new PreviewInvoice(Typed.Period(market, month), Typed.PathCode(participant)))
                        is { Invoice: not null } document
                        ? Download.Of($"{document.FileName}.pdf", Download.PdfType, stream =>
                            InvoicePdf.Write(document, details, stream)
                        )
                        : throw new NotFoundException(
                            "The draft changes nothing for this participant, so it would have no invoice."
                        )
            )
            .RequireRateLimiting(RequestLimits.Settling)
            .Gives(Download.PdfType)
            .WithSummary("The invoice that publishing the waiting draft would issue, marked as a draft.");
    }

    private static Task<Register> Read(ISender sender, string? at, string? participant) =>
        sender.Send(new ReadRegister(Typed.DayOrNone(at), Typed.Text(participant)));

    private static async Task<IReadOnlyList<JournalLine>> Lines(ISender sender, string? from, string? to) =>
        (await sender.Send(new ReadJournal(Typed.DayOrNone(from), Typed.DayOrNone(to)))).Lines;

    private sealed record PaymentBody(string Payment, string Date, decimal? Amount = null);

    private sealed record PaidShape(long? Entry, List<ProblemShape> Problems);

    /// <param name="Total">As the invoice prints it. The other amounts are positive when the participant pays.</param>
    private sealed record RegisterShape(
        string Invoice,
        TradingPeriod Month,
        int Version,
        string Participant,
        TradingDay Date,
        TradingDay Due,
        Money Total,
        Money Invoiced,
        Money Paid,
        Money SetOff,
        Money Open,
        Money Overdue,
        int DaysOverdue,
        Money? LateInterest,
        InvoiceState State
    )
    {
        public static RegisterShape Of(RegisteredInvoice each) =>
            new(
                each.Invoice.Reference,
                each.Publication.Period,
                each.Publication.Version,
                each.Invoice.Participant,
                each.Publication.Date,
                each.Publication.Due,
                each.Invoice.Total,
                each.Invoiced,
                each.Paid,
                each.SetOff,
                each.Open,
                each.Overdue,
                each.DaysOverdue,
                each.Interest,
                each.State
            );
    }

    private sealed record ShareShape(string Invoice, Money Amount);

    private sealed record PaymentShape(
        string Payment,
        string Participant,
        TradingDay Date,
        Money Amount,
        List<ShareShape> Invoices,
        Money Unapplied
    )
    {
        public static PaymentShape Of(AppliedPayment each) =>
            new(
                each.Payment.Reference,
                each.Payment.Participant,
                each.Payment.Date,
                each.Payment.Amount,
                [.. each.Shares.Select(share => new ShareShape(share.Invoice.Reference, share.Amount))],
                each.Unapplied
            );
    }

    private sealed class BalanceShape(Balance balance)
    {
        public string Participant => balance.Participant;

        public Money OwedToOperator => balance.OwedToOperator;

        public Money NotYetDue => Aged(0);

        [JsonPropertyName("overdue_1_30")]
        public Money UpToThirtyDays => Aged(1);

        [JsonPropertyName("overdue_31_60")]
        public Money UpToSixtyDays => Aged(2);

        [JsonPropertyName("overdue_61_90")]
        public Money UpToNinetyDays => Aged(3);

        [JsonPropertyName("overdue_over_90")]
        public Money OverNinetyDays => Aged(4);

        public Money InAdvance => -balance.Unapplied;

        public int AgeDays => balance.DaysOverdue;

        public Money? LateInterest => balance.Interest;

        public string Name => balance.Name;

        private Money Aged(int band) => balance.Aged(CashTables.Ages[band].Least, CashTables.Ages[band].Most);
    }
}
