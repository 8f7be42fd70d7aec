using System.Globalization;
using PdfSharp.Pdf;
using Settlement.Files.Writing;

namespace Settlement.Files.Documents;

/// <summary>An invoice on paper. It prints the amounts that it is given, and works none out.</summary>
internal sealed class InvoicePdf(InvoiceDocument document, Invoice invoice, Issuer issuer, PdfFlow page)
{
    public const string MediaType = "application/pdf";

    private const double Half = 235;
    private const double SecondHalf = PdfFlow.Width - Half;
    private const double AmountWidth = 105;
    private const double DayLabelWidth = 96;
    private const double DaySize = 7.5;
    private const double SmallRowHeight = 11;

    // The most that a character of an amount takes on average, with room between columns, as a share of the type's size.
    private const double DigitWidth = 0.65;

    private const int LongestLargeTitle = 20;
    private const int MostReasons = 8;

    private readonly TaxStanding standing = new(document, invoice, issuer);

    private StatementForm Form => document.Market.Statements;

    /// <summary>An invoice of an earlier release has its row of GST even at a rate of nothing.</summary>
    private bool ShowsTax => standing.IsTaxed || document.Particulars is null;

    private string BeforeTax => ShowsTax ? " before GST" : "";

    private string Currency =>
        document.Market.Files().Currency switch
        {
            "AUD" => "Australian dollars",
            "USD" => "US dollars",
            var code => code ?? "Dollars",
        };

    /// <exception cref="RefusedException">The version issued no invoice to this participant.</exception>
    public static void Write(InvoiceDocument document, OperatorDetails details, Stream stream)
    {
        var invoice = document.Invoice
            ?? throw new RefusedException($"{document.Participant} has no invoice in this version of {document.Period}.");
        byte[] bytes;
        lock (PdfFonts.Gate)
        {
            using var pdf = new PdfDocument { Language = "en-AU" };
            pdf.Info.Title = $"{(document.Publication is null ? "Draft invoice" : invoice.Reference)}, {document.Period}";
            pdf.Info.Creator = "Settlement";
            using (var page = new PdfFlow(pdf, details.Font, document.Publication is null ? "DRAFT" : null))
            {
                new InvoicePdf(document, invoice, document.Particulars?.Issuer ?? details.Issuer, page).Print();
            }

            bytes = PdfStamps.Save(pdf, (document.Publication?.Date ?? document.Period.Days.First).Date);
        }

        stream.Write(bytes);
    }

    private static string Lines(params string[] lines) => string.Join('\n', lines.Where(line => line.Length > 0));

    private void Print()
    {
        page.Row(
            new PdfCell(standing.Title, Width: 400, Size: standing.Title.Length > LongestLargeTitle ? 20 : 22, IsBold: true),
            new PdfCell(document.Publication is null ? "" : invoice.Reference, SecondHalf, Half, Size: 14, OnRight: true)
        );
        page.Row(
            new PdfCell($"{Form.Title} settlement for {Form.NameOf(document.Period.Kind)} {document.Period}", IsFaint: true)
        );
        page.Rule(1.5);
        page.Space(10);
        PrintParties();
        page.Space(16);
        PrintDates();
        page.Space(22);
        PrintReasons();
        PrintLines();
        PrintSupplies();
        page.Space(18);
        PrintPayment();
        page.Space(22);
        PrintDays();
        PrintProvenance();
    }

    private void PrintParties()
    {
        var (from, to) = standing is { IsTaxDocument: true, IsRecipientCreated: true }
            ? ("From the recipient", "To the supplier")
            : ("From", "To");
        var party = document.Particulars?.Party ?? new Party(invoice.Name);
        page.Row(new PdfCell(from, Size: 8.5, IsFaint: true), new PdfCell(to, SecondHalf, Half, Size: 8.5, IsFaint: true));
        page.Row(
            new PdfCell(issuer.Name, 0, Half, Size: 11, IsBold: true),
            new PdfCell(invoice.Name, SecondHalf, Half, Size: 11, IsBold: true)
        );
        page.Row(
            new PdfCell(Lines(AbnLine(issuer.Abn), issuer.Address, issuer.Contact), 0, Half),
            new PdfCell(
                Lines(AbnLine(party.Abn), party.Address, party.Email, $"Participant {invoice.Participant}"),
                SecondHalf,
                Half
            )
        );

        string AbnLine(string abn) => abn.Length > 0 && ShowsTax ? $"ABN {abn}" : "";
    }

    private void PrintDates()
    {
        var (version, days) = (document.Publication, document.Period.Days);
        (string Label, string Value, double Left)[] fields =
        [
            ($"{Wording.Capital(Form.DayName)}s", $"{days.First} to {days.Last}", 0),
            ("Version", version is null ? "Not published" : Cell.Text(version.Version), 160),
            ("Date of issue", version?.Date.ToString() ?? "Not issued", SecondHalf),
            ("Payment due", version?.Due.ToString() ?? "Not due", 390),
        ];
        page.Row([.. fields.Select(field => new PdfCell(field.Label, field.Left, Size: 8.5, IsFaint: true))]);
        page.Row([.. fields.Select(field => new PdfCell(field.Value, field.Left, IsBold: true))]);
    }

    private void PrintReasons()
    {
        if (!document.IsAdjustment || document.Particulars is not { Earlier: var earlier, Reasons: var reasons })
        {
            return;
        }

        var invoices = earlier.Select(each => $"{each.Invoice.Reference} of {each.Publication.Date}").ToList();
        page.Row(
            new PdfCell(
                invoices switch
                {
                    [] when document.Statement.SettlementAmount != invoice.Lines.SettlementAmount =>
                        "This adjusts an earlier version, which was billed outside this ledger.",
                    [] => "No earlier version billed this participant.",
                    [var only] => $"This adjusts invoice {only}.",
                    _ => $"This adjusts invoice {invoices[0]}, as already adjusted by {string.Join(", ", invoices.Skip(1))}.",
                },
                IsBold: true
            )
        );
        page.Row(new PdfCell($"The reason is that the {document.Period.Noun} was settled again with these changes:"));
        foreach (var reason in reasons.Take(MostReasons))
        {
            Reason(reason.Description, reason.Effect.SettlementAmount);
        }

        if (reasons.Count > MostReasons)
        {
            Reason(
                Cell.Count(reasons.Count - MostReasons, "smaller change"),
                reasons.Skip(MostReasons).Total(reason => reason.Effect.SettlementAmount)
            );
        }

        page.Space(14);

        void Reason(string words, Money effect) =>
            page.Row(
                new PdfCell(words, 10, PdfFlow.Width - AmountWidth - 10, Size: 9),
                new PdfCell(Cell.Display(effect), PdfFlow.Width - AmountWidth, AmountWidth, Size: 9, OnRight: true)
            );
    }

    private void PrintLines()
    {
        Row(
            "Line",
            isBold: true,
            document.IsAdjustment
                ?
                [
                    $"Version {document.Version - 1}",
                    document.Publication is null ? "Draft" : $"Version {document.Version}",
                    "Adjustment, $",
                ]
                : ["Amount, $"]
        );
        page.Rule();
        foreach (var line in Form.Lines)
        {
            Row(Cell.Heading(Keyword.Of(line)), isBold: false, Amounts(document.Statement[line], invoice.Lines[line]));
        }

        page.Rule();
        Row($"Amount{BeforeTax}", isBold: true, Amounts(document.Statement.SettlementAmount, invoice.Lines.SettlementAmount));
        if (ShowsTax)
        {
            Row($"GST at {Cell.Display(document.Rule.GstPercent)}%", isBold: false, invoice.Gst);
        }

        if (document is { Publication: null, IsAdjustment: true })
        {
            Row("Interest is added when it is published", isBold: false);
        }
        else
        {
            Row(
                document.InterestDays is { Count: > 0 } days
                    ? $"Interest for {Cell.Count(days.Count, "day")}, {days.First} to {days.Last}{(ShowsTax ? " (no GST)" : "")}"
                    : "Interest",
                isBold: false,
                invoice.Interest
            );
        }

        page.Rule();
        Row(ShowsTax ? "Total, including GST" : "Total", isBold: true, invoice.Total);
        page.Row(
            new PdfCell(
                $"{Currency}. A positive amount is a credit, paid by the operator; "
                    + "a negative amount is a charge, paid to the operator.",
                Size: 8.5,
                IsFaint: true
            )
        );

        object[] Amounts(Money now, Money billed) => document.IsAdjustment ? [now - billed, now, billed] : [billed];
    }

    private void PrintSupplies()
    {
        if (document.Particulars is null || !standing.IsTaxed)
        {
            return;
        }

        page.Space(12);
        var (byParticipant, byOperator) = standing.Supplies;
        if (!byParticipant.Amount.IsZero && !byOperator.Amount.IsZero)
        {
            Row(document.IsAdjustment ? "Change in supplies" : "Supplies", isBold: true, "Before GST", "GST", "Including GST");
            page.Rule();
            Row(
                "By the participant (positive lines)",
                isBold: false,
                byParticipant.Amount,
                byParticipant.Gst,
                byParticipant.Total
            );
            Row("By the operator (negative lines)", isBold: false, byOperator.Amount, byOperator.Gst, byOperator.Total);
        }

        var isAgreed = standing is { IsTaxDocument: true, SpeaksForParticipant: true, LacksParticipantAbn: false };
        page.Row(new PdfCell(Lines(standing.Declaration, isAgreed ? issuer.Agreement : ""), Size: 8.5));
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
        page.Space(document.Particulars is null ? 3 : 0.5);
    }

    private void PrintPayment()
    {
        page.Row(new PdfCell(invoice.WhoPays, Size: 13, IsBold: true));
        page.Space(4);
        if (document.Publication is not { } version)
        {
            page.Row(
                new PdfCell(
                    $"This is a draft, not {(ShowsTax ? "a tax" : "an")} invoice. "
                        + "Pay nothing on it: the amounts may change before they are published."
                )
            );
        }
        else if (invoice.Total < Money.Zero)
        {
            page.Row(new PdfCell(Lines($"Please pay by {version.Due}, quoting {invoice.Reference}.", issuer.Payment)));
        }
        else if (!invoice.Total.IsZero)
        {
            var account = document.Particulars?.Party.BankAccount is { Length: > 0 } known ? $"It will be paid into {known}" : "";
            page.Row(new PdfCell(Lines($"The operator's payment is due on {version.Due}. You have nothing to pay.", account)));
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
        KeepTogether(lines.Count + 5);
        page.Row(
            new PdfCell(
                $"{(document.IsAdjustment ? "The adjustment" : "Amounts")} by Trading Day{(ShowsTax ? "," : "")}{BeforeTax}",
                IsBold: true
            )
        );
        page.Space(3);
        DayRow("Line", isBold: true, each => each.Day.Date.ToString("ddd d MMM", CultureInfo.InvariantCulture));
        page.Rule();
        lines.ForEach(line => DayRow(Cell.Heading(Keyword.Of(line)), isBold: false, each => each.Lines[line]));
        page.Rule();
        DayRow($"Amount{BeforeTax}", isBold: true, each => each.Lines.SettlementAmount);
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

    /// <summary>An invoice of an earlier release breaks its pages where it did.</summary>
    private void KeepTogether(int rows)
    {
        if (document.Particulars is not null)
        {
            page.KeepTogether(rows * SmallRowHeight);
        }
    }

    private void PrintProvenance()
    {
        // A market whose statements are a default of the product has no clause to cite.
        var clause = Form.Clause.Length > 0 ? $"clause {Form.Clause} of " : "";
        KeepTogether(rows: 4);
        page.Rule();
        page.Row(
            new PdfCell(
                Lines(
                    $"Settled under {clause}rulebook {document.Rulebook}. " + "The workbook of the same name has the workings.",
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
