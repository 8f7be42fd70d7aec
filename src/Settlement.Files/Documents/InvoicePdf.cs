using PdfSharp.Pdf;

namespace Settlement.Files.Documents;

/// <summary>An invoice on paper. It prints the amounts that it is given, and works none out.</summary>
internal sealed class InvoicePdf(InvoiceDocument document, Invoice invoice, OperatorDetails issuer, PdfFlow page)
{
    public const string MediaType = "application/pdf";

    private const double Half = 235;
    private const double SecondHalf = PdfFlow.Width - Half;
    private const double AmountWidth = 105;

    private StatementForm Form => document.Market.RequireStatements();

    private string Title =>
        document switch
        {
            { Publication: null } => "DRAFT invoice",
            { IsAdjustment: true } => "Adjustment invoice",
            _ => issuer.Abn.Length > 0 ? "Tax invoice" : "Invoice",
        };

    /// <exception cref="RefusedException">The version issued no invoice to this participant.</exception>
    public static void Write(InvoiceDocument document, OperatorDetails issuer, Stream stream)
    {
        var invoice = document.Invoice
            ?? throw new RefusedException($"{document.Participant} has no invoice in this version of {document.Period}.");
        byte[] bytes;
        lock (PdfFonts.Gate)
        {
            using var pdf = new PdfDocument { Language = "en-AU" };
            pdf.Info.Title = $"{(document.Publication is null ? "Draft invoice" : invoice.Reference)}, {document.Period}";
            pdf.Info.Creator = "Settlement";
            using (var page = new PdfFlow(pdf, issuer.Font, document.Publication is null ? "DRAFT" : null))
            {
                new InvoicePdf(document, invoice, issuer, page).Print();
            }

            bytes = PdfStamps.Save(pdf, (document.Publication?.Date ?? document.Period.Days.First).Date);
        }

        stream.Write(bytes);
    }

    private static string Lines(params string[] lines) => string.Join('\n', lines.Where(line => line.Length > 0));

    private void Print()
    {
        page.Row(
            new PdfCell(Title, Width: 300, Size: 22, IsBold: true),
            new PdfCell(document.Publication is null ? "" : invoice.Reference, SecondHalf, Half, Size: 14, OnRight: true)
        );
        page.Row(new PdfCell($"{Form.Title} settlement for Trading {document.Period.Kind} {document.Period}", IsFaint: true));
        page.Rule(1.5);
        page.Space(10);
        PrintParties();
        page.Space(16);
        PrintDates();
        page.Space(22);
        PrintLines();
        page.Space(18);
        PrintPayment();
        page.Space(22);
        PrintProvenance();
    }

    private void PrintParties()
    {
        page.Row(new PdfCell("From", Size: 8.5, IsFaint: true), new PdfCell("To", SecondHalf, Half, Size: 8.5, IsFaint: true));
        page.Row(
            new PdfCell(issuer.Name, 0, Half, Size: 11, IsBold: true),
            new PdfCell(invoice.Name, SecondHalf, Half, Size: 11, IsBold: true)
        );
        page.Row(
            new PdfCell(Lines(issuer.Abn.Length > 0 ? $"ABN {issuer.Abn}" : "", issuer.Address, issuer.Contact), 0, Half),
            new PdfCell($"Participant {invoice.Participant}", SecondHalf, Half)
        );
    }

    private void PrintDates()
    {
        var (version, days) = (document.Publication, document.Period.Days);
        (string Label, string Value, double Left)[] fields =
        [
            ("Trading Days", $"{days.First} to {days.Last}", 0),
            ("Version", version is null ? "Not published" : Cell.Text(version.Version), 160),
            ("Date of issue", version?.Date.ToString() ?? "Not issued", SecondHalf),
            ("Payment due", version?.Due.ToString() ?? "Not due", 390),
        ];
        page.Row([.. fields.Select(field => new PdfCell(field.Label, field.Left, Size: 8.5, IsFaint: true))]);
        page.Row([.. fields.Select(field => new PdfCell(field.Value, field.Left, IsBold: true))]);
    }

    private void PrintLines()
    {
        Row(
            "Line",
            isBold: true,
            document.IsAdjustment
                ? [$"Version {document.Publication?.Version - 1}", $"Version {document.Publication?.Version}", "Adjustment, $"]
                : ["Amount, $"]
        );
        page.Rule();
        foreach (var line in Form.Lines)
        {
            Row(Cell.Heading(Keyword.Of(line)), isBold: false, Amounts(document.Statement[line], invoice.Lines[line]));
        }

        page.Rule();
        Row("Amount before GST", isBold: true, Amounts(document.Statement.SettlementAmount, invoice.Lines.SettlementAmount));
        Row($"GST at {Cell.Display(document.Rule.GstPercent)}%", isBold: false, invoice.Gst);
        Row(
            document.InterestDays is { Count: > 0 } days
                ? $"Interest for {Cell.Count(days.Count, "day")}, {days.First} to {days.Last} (no GST)"
                : "Interest",
            isBold: false,
            invoice.Interest
        );
        page.Rule();
        Row("Total, including GST", isBold: true, invoice.Total);
        page.Row(
            new PdfCell(
                "Australian dollars. A positive amount is a credit, paid by the operator; "
                    + "a negative amount is a charge, paid to the operator.",
                Size: 8.5,
                IsFaint: true
            )
        );

        object[] Amounts(Money now, Money billed) => document.IsAdjustment ? [now - billed, now, billed] : [billed];
    }

    private void Row(string label, bool isBold, params object[] amounts)
    {
        page.Row([
            new PdfCell(label, 0, PdfFlow.Width - (AmountWidth * amounts.Length), IsBold: isBold),
            .. amounts.Select(
                (amount, i) =>
                    new PdfCell(
                        Cell.Display(amount),
                        PdfFlow.Width - (AmountWidth * (amounts.Length - i)),
                        AmountWidth,
                        IsBold: isBold,
                        OnRight: true
                    )
            ),
        ]);
        page.Space(3);
    }

    private void PrintPayment()
    {
        page.Row(new PdfCell(invoice.WhoPays, Size: 13, IsBold: true));
        page.Space(4);
        if (document.Publication is not { } version)
        {
            page.Row(
                new PdfCell(
                    "This is a draft, not a tax invoice. Pay nothing on it: the amounts may change before they are published."
                )
            );
        }
        else if (invoice.Total < Money.Zero)
        {
            page.Row(new PdfCell(Lines($"Please pay by {version.Due}, quoting {invoice.Reference}.", issuer.Payment)));
        }
        else if (!invoice.Total.IsZero)
        {
            page.Row(new PdfCell($"The operator's payment is due on {version.Due}. You have nothing to pay."));
        }
    }

    private void PrintProvenance()
    {
        page.Rule();
        page.Row(
            new PdfCell(
                Lines(
                    $"Settled under clause {Form.Clause} of rulebook {document.Rulebook}. "
                        + "The workbook of the same name has the workings.",
                    document.Publication is { } version
                        ? $"Ledger head when published: {version.Hash}\nAn auditor can check the ledger against it with: "
                            + "settlement verify --head HASH"
                        : ""
                ),
                Size: 8.5,
                IsFaint: true
            )
        );
    }
}
