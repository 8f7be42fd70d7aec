using System.CommandLine;
using Settlement.Application.CapacityCycle;
using Settlement.Cli.Output;
using Settlement.Files.Documents;
using Settlement.Files.Writing;

namespace Settlement.Cli.Commands;

internal static class AuctionCommand
{
    private const string PageFile = "auction.html";

    public static Command Create(Session session)
    {
        var offers = new Argument<string>("OFFERS") { Description = "A file of participant, facility, mw, price." };
        var (year, bilateral) = (CycleFlags.Year(), CycleFlags.RequiredPower("--bilateral", "The credits traded bilaterally, which the operator need not buy."));
        var brcp = CycleFlags.Brcp("With it, no market is read and nothing is stored.");
        var (requirement, credits) = (CycleFlags.Requirement("The default is in cycles."), CycleFlags.Credits("The default is in cycles."));
        var (dryRun, rules, source) = (CycleFlags.DryRun(), CycleFlags.Rules(), new SourceFlags());
        var output = Flags.Out($"Where to write the offers in order, and {PageFile} with the supply curve.");
        return new Verb(
            "auction",
            "Check and clear a Reserve Capacity Auction. In a ledger, its price then settles the year (clause 4.18).",
            "cycle auction offers.csv --year 2017/18 --bilateral 4200",
            "cycle auction offers.csv --year 2017/18 --bilateral 4200 --brcp 176800 --requirement 4552 --out auction")
        {
            offers, year, bilateral, brcp, requirement, credits, dryRun, output, rules, source.Options,
        }.Does(session, async parsed =>
        {
            using var folder = parsed.GetValue(output) is { } path ? new OutputFolder(path) : null;
            var cleared = await session.Send(new ClearAuction(parsed.GetRequiredValue(offers), parsed.GetValue(year), parsed.GetValue(bilateral), source.Source(session, parsed, null, parsed.GetValue(rules)))
            {
                Brcp = parsed.GetValue(brcp),
                Requirement = parsed.GetValue(requirement),
                Credits = parsed.GetValue(credits),
                DryRun = parsed.GetValue(dryRun),
            });
            var report = new Report().With(cleared.Warnings).Heading("Reserve Capacity Auction, $ for a MW for a year").Record(CycleTables.Headline(cleared)).Table(CycleTables.Offers(cleared.Auction));
            if (cleared.Auction.Price is null)
            {
                report.Line("Bilateral trades meet the requirement, so there is no auction and the formula sets the price.");
            }

            return report.Stored(cleared.Recorded, session).Saved(folder, parsed.GetValue(output), PageFile, stream => CyclePages.WriteAuction(cleared, stream));
        });
    }
}
