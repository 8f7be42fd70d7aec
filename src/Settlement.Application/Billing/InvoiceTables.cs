using Settlement.Wem.Amounts;

namespace Settlement.Application.Billing;

internal static class InvoiceTables
{
    /// <summary>What the operator pays is positive. The columns are a public contract.</summary>
    public static Table Invoices(IEnumerable<PublishedPeriod> months) =>
        new(
            "invoices",
            [
                "invoice",
                "month",
                "version",
                "participant",
                "date",
                "due",
                .. ResultTables.LineNames,
                "amount",
                "gst",
                "interest",
                "total",
                "who_pays",
                "head",
            ],
            from month in months
            let version = month.Publication
            from invoice in month.Invoices
            select (object?[])
                [
                    invoice.Reference,
                    version.Month,
                    version.Version,
                    invoice.Participant,
                    version.Date,
                    version.Due,
                    .. invoice.Lines.Amounts,
                    invoice.Lines.SettlementAmount,
                    invoice.Gst,
                    invoice.Interest,
                    invoice.Total,
                    invoice.WhoPays,
                    version.Hash,
                ]
        );
}
