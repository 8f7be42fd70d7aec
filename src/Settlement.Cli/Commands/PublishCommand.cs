using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Publishing;
using Settlement.Application.Tables;
using Settlement.Cli.Output;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

internal static class PublishCommand
{
    public static Command Create(Session session)
    {
        var (month, to) = (Flags.Month(), Flags.To());
        var date = Flags.Value<TradingDay?>("--date", "DATE", ColumnKind.Day, "The date of the invoices. The default is today, in market time.");
        return new Verb("publish", "Make the latest draft the month's next version, and issue its invoices.", "publish 2016-10 --date 2016-12-08") { month, to, date, Flags.Ledger() }
            .Does(session, async parsed => Describe(await session.Send(new PublishMonths(parsed.GetValue(month), parsed.GetValue(to) ?? parsed.GetValue(month), parsed.GetValue(date)))));
    }

    private static Report Describe(IReadOnlyList<PublishedMonth> months)
    {
        var report = new Report().Field("head", months[^1].Publication.Hash).Data(InvoiceTables.Invoices(months));
        if (months is [{ Publication: var only, Invoices: var invoices }])
        {
            report.Heading($"{only.Month} version {only.Version}: {(only.Version > 1 ? "adjustment " : "")}invoices dated {only.Date}, due {only.Due}").Show(new Block(Table: Table.Of(
                "",
                invoices,
                ("invoice", invoice => invoice.Reference),
                ("participant", invoice => invoice.Participant),
                ("amount", invoice => invoice.Lines.SettlementAmount),
                ("gst", invoice => invoice.Gst),
                ("interest", invoice => invoice.Interest),
                ("total", invoice => invoice.Total),
                ("", invoice => invoice.Total.IsZero ? "" : invoice.Total > Money.Zero ? "is paid" : "pays"))));
        }

        return report.Heading("Published")
            .Table(Table.Of(
                "versions",
                months,
                ("month", month => month.Publication.Month),
                ("version", month => month.Publication.Version),
                ("run", month => month.Publication.Run),
                ("date", month => month.Publication.Date),
                ("due", month => month.Publication.Due),
                ("invoices", month => month.Invoices.Count)))
            .Line("Keep the ledger's head hash somewhere else, to check with verify --head:")
            .Line($"  {months[^1].Publication.Hash}");
    }
}
