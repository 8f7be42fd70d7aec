using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Pjm.Charges;

namespace Settlement.Cli.Commands;

internal static class PublishCommand
{
    public static Command Create(Session session)
    {
        var (month, to) = (Flags.Month(), Flags.To());
        var date = Flags.Date("--date", "The date of the invoices. The default is today, in market time.");
        return new Verb(
            "publish",
            "Make the latest draft the month's next version, and issue its invoices.",
            "publish 2016-10 --date 2016-12-08"
        )
        {
            month,
            to,
            date,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var (first, last) = (parsed.GetValue(month), parsed.GetValue(to) ?? parsed.GetValue(month));
            if (!session.Ledger.HoldsPerformance())
            {
                return Describe(await session.Send(new PublishPeriods(first, last, parsed.GetValue(date))))
                    .Line("To write the invoices as PDF:")
                    .Next($"invoice {first} --out invoices{session.LedgerHint}");
            }

            var (months, warnings) = await session.Send(new PublishPerformance(first, last, parsed.GetValue(date)));
            return Versions(new Report().With(warnings), months);
        });
    }

    private static Report Describe(IReadOnlyList<PublishedPeriod> months)
    {
        var report = new Report().Data(InvoiceTables.Invoices(months));
        if (months is [{ Publication: var only, Invoices: var invoices }])
        {
            report
                .Heading(
                    $"{only.Month} version {only.Version}: "
                        + $"{(only.Version > 1 ? "adjustment " : "")}invoices dated {only.Date}, due {only.Due}"
                )
                .Show(
                    new Block(
                        Table: Table.Of(
                            "",
                            invoices,
                            ("invoice", invoice => invoice.Reference),
                            ("participant", invoice => invoice.Participant),
                            ("amount", invoice => invoice.Lines.SettlementAmount),
                            ("gst", invoice => invoice.Gst),
                            ("interest", invoice => invoice.Interest),
                            ("total", invoice => invoice.Total),
                            ("", invoice => Prose.WhoPays(invoice.Total))
                        )
                    )
                );
        }

        return Versions(report, months, ("due", month => month.Publication.Due), ("invoices", month => month.Invoices.Count));
    }

    private static Report Versions(
        Report report,
        IReadOnlyList<PublishedPeriod> months,
        params (string, Func<PublishedPeriod, object?>)[] more
    ) =>
        report
            .Field("head", months[^1].Publication.Hash)
            .Heading("Published")
            .Table(
                Table.Of(
                    "versions",
                    months,
                    [
                        ("month", month => month.Publication.Month),
                        ("version", month => month.Publication.Version),
                        ("run", month => month.Publication.Run),
                        ("date", month => month.Publication.Date),
                        .. more,
                    ]
                )
            )
            .Line("Keep the ledger's head hash somewhere else, to check with verify --head:")
            .Line($"  {months[^1].Publication.Hash}");
}
