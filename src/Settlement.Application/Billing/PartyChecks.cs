using System.Text;

namespace Settlement.Application.Billing;

/// <summary>Finds what an invoice would lack, or misprint, of those that it names.</summary>
internal static class PartyChecks
{
    /// <summary>The invoice's font lacks a letter of a name or an address.</summary>
    private static readonly FindingKind NotPrintable = new(
        "name-not-printable",
        Severity.Notice,
        "Name a TrueType file that has them as font in the operator's details."
    );

    /// <summary>The operator has an ABN, and a participant that supplies it has none.</summary>
    private static readonly FindingKind NoAbn = new(
        "abn-missing",
        Severity.Notice,
        "Import participants with its abn. An invoice that has been issued stays as it is."
    );

    /// <summary>The operator's ABN fails its checksum.</summary>
    private static readonly FindingKind BadAbn = new("operator-abn", Severity.Notice, "Correct abn in the operator's details.");

    /// <summary>The font is loaded only for text that might need it.</summary>
    public static IEnumerable<Problem> OfFiles(InputBatch batch, Lazy<IOperatorDetails> details) =>
        (
            from row in batch.Tables.Where(table => table.Dataset == CommonDatasets.Participants).SelectMany(table => table.Rows)
            from column in (string[])["name", "address", "bank_account"]
            where row[column] is string text && !Ascii.IsValid(text) && !details.Value.CanPrint(text)
            select Unprintable(row.Name, $"{row[column]} ({row.Name})", row.Origin, column)
        ).Grouped();

    public static IEnumerable<Problem> OfDocuments(IReadOnlyList<InvoiceDocument> documents, IOperatorDetails details)
    {
        var issuer = documents.Select(document => document.Particulars?.Issuer).FirstOrDefault() ?? details.Issuer;
        var texts = documents
            .SelectMany(
                document => new[] { document.Name, document.Particulars?.Party.Address ?? "" },
                (document, text) => (Name: document.Participant, Text: $"{text} ({document.Participant})")
            )
            .Concat(new[] { issuer.Name, issuer.Address }.Select(text => (Name: "the operator", Text: text)));
        var unprintable = texts
            .Where(each => !details.CanPrint(each.Text))
            .Select(each => Unprintable(each.Name, each.Text, null, null));
        var lacking = documents.Where(document =>
            document.Invoice is { } invoice && new TaxStanding(document, invoice, issuer).LacksParticipantAbn
        );
        return unprintable
            .Grouped()
            .Concat(
                documents.Any(document => document.Rule.GstPercent != 0)
                    ? OfAbns(issuer, lacking.Select(document => document.Participant))
                    : []
            );
    }

    public static IEnumerable<Problem> OfIssued(
        IReadOnlyList<Invoice> invoices,
        IReadOnlyList<Statement> statements,
        Facts facts,
        Lazy<IOperatorDetails> details
    )
    {
        var parties = CommonDatasets.Parties(facts);
        var taxed = invoices.Where(invoice => !invoice.Gst.IsZero).ToList();
        var lacking = taxed.Where(invoice =>
            Statement.Of(invoice.Participant, statements).Amounts.Any(amount => amount > Money.Zero)
            && parties.GetValueOrDefault(invoice.Participant) is not { Abn.Length: > 0 }
        );
        return taxed.Count == 0 ? [] : OfAbns(details.Value.Issuer, lacking.Select(invoice => invoice.Participant));
    }

    /// <summary>An operator that gives no ABN of its own issues no tax invoices, and so needs nobody's.</summary>
    /// <param name="lacking">The participants that supply the operator and have no ABN.</param>
    private static IEnumerable<Problem> OfAbns(Issuer issuer, IEnumerable<string> lacking)
    {
        if (issuer.Abn.Length == 0)
        {
            yield break;
        }

        if (Abn.Fault(issuer.Abn) is { } fault)
        {
            yield return BadAbn.At(origin: null, $"The operator's ABN is printed as it was typed, but {fault}");
        }

        if (lacking.Distinct().ToList() is [_, ..] codes)
        {
            yield return NoAbn.At(
                origin: null,
                $"A recipient-created tax invoice needs both ABNs, and there is none for {Suspects.List(codes)}."
            );
        }
    }

    private static Suspect Unprintable(string name, string text, Origin? origin, string? column) =>
        NotPrintable.About(
            name,
            origin,
            $"The invoice's font lacks some letters of {text}, so they are printed as codes.",
            column
        );
}
