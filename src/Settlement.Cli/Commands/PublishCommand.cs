using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class PublishCommand
{
    public static Command Create(Session session)
    {
        var periods = new PeriodFlags();
        var date = Flags.Date("--date", "The date of the invoices. The default is today, in market time.");
        var strict = Flags.Switch("--strict", "Refuse while a serious finding is open.");
        return new Verb(
            "publish",
            "Make the latest draft the month's next version, and issue its invoices.",
            "publish 2016-10 --date 2016-12-08"
        )
        {
            periods.First,
            periods.To,
            date,
            strict,
            Flags.Operator(),
            Flags.Ledger(),
        }.Does(session, parsed => MailCommand.Around(session, async () =>
            {
                var market = session.Ledger.Market;
                var (first, last) = periods.Range(parsed, market);
                var (published, carrying, warnings) = await session.Send(
                    new PublishPeriods(first, last, Flags.DayIn(market, parsed, date)) { IsStrict = parsed.GetValue(strict) }
                );

                var report = Describe(market, published)
                    .With(warnings)
                    .Line("To write the invoices as PDF:")
                    .Next($"invoice {first} --out invoices{session.LedgerHint}");

                // Such a market is also corrected by settling a month again, which names no later months.
                report.Problems.AddRange(
                    carrying
                        .Where(_ => market.IsOccasional)
                        .Select(later =>
                            Problem.Warning(
                                $"{later.Period} version {later.Version} carried the charges as they stood before, "
                                    + "so its stop losses may be out of date.",
                                remedy: new Remedy.Adjust($"{later.Period}")
                            )
                        )
                );
                return report;
            }));
    }

    private static Report Describe(IMarket market, IReadOnlyList<PublishedPeriod> periods)
    {
        (string, Func<Invoice, object?>)[] gst = [("gst", invoice => invoice.Gst)];
        var report = new Report();
        if (periods is [{ Publication: var only, Invoices: var invoices }])
        {
            report
                .Heading(
                    $"{only.Period} version {only.Version}: "
                        + $"{(only.Version > 1 ? "adjustment " : "")}invoices dated {only.Date}, due {only.Due}"
                )
                .Show(
                    new Block(
                        Table: Table.Of(
                            "",
                            invoices,
                            [
                                ("invoice", invoice => invoice.Reference),
                                ("participant", invoice => invoice.Participant),
                                ("amount", invoice => invoice.Lines.SettlementAmount),
                                .. market.Statements.IsTaxed ? gst : [],
                                ("interest", invoice => invoice.Interest),
                                ("total", invoice => invoice.Total),
                                ("", invoice => Prose.WhoPays(invoice.Total)),
                            ]
                        )
                    )
                );
        }

        // The first table is the CSV. That of an occasional market listed its versions before it had invoices, and still does.
        var issued = InvoiceTables.Invoices(market, periods);
        return market.IsOccasional ? Versions(report, periods).Data(issued) : Versions(report.Data(issued), periods);
    }

    private static Report Versions(Report report, IReadOnlyList<PublishedPeriod> periods) =>
        report
            .Field("head", periods[^1].Publication.Hash)
            .Heading("Published")
            .Table(
                Table.Of(
                    "versions",
                    periods,
                    [
                        (periods[0].Publication.Period.Noun, each => each.Publication.Period),
                        ("version", each => each.Publication.Version),
                        ("run", each => each.Publication.Run),
                        ("date", each => each.Publication.Date),
                        ("due", each => each.Publication.Due),
                        ("invoices", each => each.Invoices.Count),
                    ]
                )
            )
            .HeadToKeep(periods[^1].Publication.Hash);
}
