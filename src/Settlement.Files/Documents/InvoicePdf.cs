using System.Globalization;
using PdfSharp.Pdf;

namespace Settlement.Files.Documents;

/// <summary>An invoice on paper. It prints the amounts that it is given, and works none out.</summary>
internal sealed class InvoicePdf(InvoiceDocument document, Invoice invoice, OperatorDetails issuer, PdfFlow page)
{
    public const string MediaType = "application/pdf";

    private const double Half = 235;
    private const double SecondHalf = PdfFlow.Width - Half;
    private const double AmountWidth = 105;
    private const double DayLabelWidth = 96;
    private const double DaySize = 7.5;

    // The most that a character of an amount takes on average, with room between columns, as a share of the type's size.
    private const double DigitWidth = 0.65;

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
        PrintDays();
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

    /// <summary>A column for each day, and a row for each line that has an amount on any.</summary>
    private void PrintDays()
    {
        var days = document.Days;
        var lines = Form.Lines.Where(line => days.Any(each => !each.Lines[line].IsZero)).ToList();
        if (lines.Count == 0)
        {
            return;
        }

        // A figure must never wrap, so the type shrinks to fit the longest.
        var width = (PdfFlow.Width - DayLabelWidth) / days.Count;
        var longest = days.SelectMany(each => each.Lines.Amounts.Append(each.Lines.SettlementAmount))
            .Max(amount => Cell.Display(amount).Length);
        var size = Math.Min(DaySize, width / (longest * DigitWidth));
        page.Row(
            new PdfCell($"{(document.IsAdjustment ? "The adjustment" : "Amounts")} by Trading Day, before GST", IsBold: true)
        );
        page.Space(3);
        DayRow("Line", isBold: true, each => each.Day.Date.ToString("ddd d MMM", CultureInfo.InvariantCulture));
        page.Rule();
        lines.ForEach(line => DayRow(Cell.Heading(Keyword.Of(line)), isBold: false, each => each.Lines[line]));
        page.Rule();
        DayRow("Amount before GST", isBold: true, each => each.Lines.SettlementAmount);
        page.Space(16);

        void DayRow(string label, bool isBold, Func<(TradingDay Day, Statement Lines), object> cell) =>
            page.Row([
                new PdfCell(label, 0, DayLabelWidth, DaySize, isBold),
                .. days.Select(
                    (each, d) =>
                        new PdfCell(Cell.Display(cell(each)), DayLabelWidth + (d * width), width, size, isBold, OnRight: true)
                ),
            ]);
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
