using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Wem.CapacityCycle;
using Settlement.Wem.Documents;

namespace Settlement.Cli.Commands;

internal static class AuctionCommand
{
    private const string PageFile = "auction.html";

    public static Command Create(Session session)
    {
        var offers = Arguments.One("FILE", "The offers, with the columns participant, facility, mw and price.");
        var (year, bilateral) = (
            CycleFlags.Year(),
            Flags.RequiredPower("--bilateral", "The credits traded bilaterally, which the operator need not buy.")
        );
        var brcp = CycleFlags.Brcp("With it, no market is read and nothing is stored.");
        var (requirement, credits) = (CycleFlags.Requirement(CycleFlags.FromCycles), CycleFlags.Credits(CycleFlags.FromCycles));
        var (dryRun, market) = (Flags.DryRun(), new MarketFlags(session));
        var output = Flags.Out($"Where to write the offers in order, and {PageFile} with the supply curve.");
        return new Verb(
            "auction",
            "Check and clear a Reserve Capacity Auction. In a ledger, its price then settles the year (clause 4.18).",
            "cycle auction offers.csv --year 2017/18 --bilateral 4200",
            "cycle auction offers.csv --year 2017/18 --bilateral 4200 --brcp 176800 --requirement 4552 --out auction"
        )
        {
            offers,
            year,
            bilateral,
            brcp,
            requirement,
            credits,
            dryRun,
            output,
            market.Options,
        }.Does(session, async parsed =>
        {
            using var destination = Destination.Open(parsed.GetValue(output));
            var cleared = await session.Send(
                new ClearAuction(
                    parsed.GetRequiredValue(offers),
                    parsed.GetValue(year),
                    parsed.GetValue(bilateral),
                    market.Source(parsed)
                )
                {
                    Brcp = parsed.GetValue(brcp),
                    Requirement = parsed.GetValue(requirement),
                    Credits = parsed.GetValue(credits),
                    DryRun = parsed.GetValue(dryRun),
                }
            );
            var report = new Report()
                .With(cleared.Warnings)
                .Heading("Reserve Capacity Auction, $ for a MW for a year")
                .Record(CycleTables.Headline(cleared))
                .Table(CycleTables.Offers(cleared.Auction));
            if (cleared.Auction.Price is null)
            {
                report.Line("Bilateral trades meet the requirement, so there is no auction and the formula sets the price.");
            }

            return report
                .Stored(cleared.Recorded, session)
                .Saved(destination, PageFile, stream => CyclePages.WriteAuction(cleared, stream));
        });
    }
}
