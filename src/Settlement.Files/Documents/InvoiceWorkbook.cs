using Settlement.Files.Writing;

namespace Settlement.Files.Documents;

/// <summary>A participant's statement as an Excel workbook, with the market's sheets that rebuild it.</summary>
internal static class InvoiceWorkbook
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>A participant's workings do not fit in a spreadsheet, so its workbook has only the statement.</summary>
    private static readonly FindingKind TooLarge = new(
        "workbook-too-large",
        Severity.Notice,
        "The invoice is whole, and each of its amounts can still be explained."
    );

    /// <returns>A finding if the workings did not fit, and the workbook has only the statement.</returns>
    public static Problem? Write(InvoiceDocument document, Stream stream) =>
        Write(document, document.Market.Files().Sheets(document), stream);

    public static Problem? Write(InvoiceDocument document, WorkingSheets workings, Stream stream)
    {
        if (XlsxWriter.Overflow(workings.Sheets) is { } fault)
        {
            XlsxWriter.Write(
                [StatementSheet(document, new WorkingSheets([], _ => null), $"The workings are left out. {fault}")],
                stream
            );
            return TooLarge.At(
                origin: null,
                $"The workbook of {document.Participant} has its statement, but not the workings. {fault}"
            );
        }

        const string Note = "Rebuilt amounts are formulas over the other sheets; change an input there to see its effect.";
        XlsxWriter.Write(
            [StatementSheet(document, workings, Note), .. workings.Sheets.Where(sheet => sheet.Rows.Count > 0)],
            stream
        );
        return null;
    }

    /// <summary>
    /// Rounds a formula to the cent. The first rounding is to 7 places, not 10, because a spreadsheet's arithmetic is good to
    /// only 15 digits.
    /// </summary>
    public static string Cents(string amount) => $"ROUND(ROUND({amount},7),2)";

    private static Sheet StatementSheet(InvoiceDocument document, WorkingSheets workings, string note)
    {
        var (invoice, version, form) = (document.Invoice, document.Publication, document.Market.Statements);
        var worked = Statement.Of(document.Participant, document.Workings.Result.Statements);
        var period = document.Period.Kind == PeriodKind.Week ? $"week of {document.Period}" : $"{document.Period}";
        var sheet = new Sheet(
            "Statement",
            [
                $"{(version is null ? "DRAFT: " : "")}{form.Title} statement, {period}",
                $"For {document.Name} ({document.Participant})",
                version is null
                    ? $"Not published. Settled under {document.Rulebook}."
                    : $"Version {version.Version}, under {document.Rulebook}. "
                        + (
                            invoice is null
                                ? "No invoice was issued."
                                : $"Invoice {invoice.Reference}, dated {version.Date}, due {version.Due}."
                        ),
                invoice?.WhoPays ?? "Nothing is payable.",
                $"What the operator pays you is positive. {note}",
                .. version is null ? [] : new[] { $"Ledger head: {version.Hash}" },
            ],
            "line",
            "rebuilt",
            "as_settled",
            "difference",
            "invoiced_earlier",
            "this_invoice"
        );
        // A market with sheets of its own names the rate among them, so that it can be changed there.
        var gst = workings.Sheets.Count > 0 ? "gst_pct" : Cell.Text(document.Rule.GstPercent);
        var billed = invoice?.Lines ?? Statement.Of(document.Participant, []);
        foreach (var line in form.Lines)
        {
            var (rebuilt, settled) = (worked[line], document.Statement[line]);
            sheet.Add(
                Cell.Heading(Keyword.Of(line)),
                workings.FormulaOf(line) is { } formula ? new Formula(formula, rebuilt) : rebuilt,
                settled,
                Difference(rebuilt, settled),
                settled - billed[line],
                new Formula("ROUND([as_settled]-[invoiced_earlier],2)", billed[line])
            );
        }

        var (total, stored, amount) = (worked.SettlementAmount, document.Statement.SettlementAmount, sheet.Rows.Count);
        sheet.AddTotal(
            "Settlement amount",
            Sum("rebuilt", total),
            Sum("as_settled", stored),
            Difference(total, stored),
            Sum("invoiced_earlier", stored - billed.SettlementAmount),
            Sum("this_invoice", billed.SettlementAmount)
        );
        if (document.Rule.GstPercent != 0)
        {
            sheet.Add(
                "GST",
                null,
                null,
                null,
                null,
                new Formula(Cents($"{Billed(amount)}*{gst}/100"), invoice?.Gst ?? Money.Zero)
            );
        }

        sheet.Add("Interest", null, null, null, null, invoice?.Interest ?? Money.Zero);
        sheet.AddTotal(
            "Total",
            "",
            "",
            "",
            "",
            new Formula(
                string.Join('+', Enumerable.Range(amount, sheet.Rows.Count - amount).Select(Billed)),
                invoice?.Total ?? Money.Zero
            )
        );
        return sheet;

        static Formula Difference(Money rebuilt, Money settled) => new("ROUND([rebuilt]-[as_settled],2)", rebuilt - settled);

        Formula Sum(string column, Money value) => new(sheet.Sum(column), value);

        string Billed(int row) => sheet.At("this_invoice", row);
    }
}
