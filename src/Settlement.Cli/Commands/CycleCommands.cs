using System.CommandLine;
using Settlement.Wem.CapacityCycle;
using Settlement.Wem.Pricing;

namespace Settlement.Cli.Commands;

internal static class CycleCommands
{
    public static Command Create(Session session) =>
        new Verb(
            "cycle",
            "Run a Reserve Capacity Cycle: benchmark price, auction, security and special prices.",
            "cycle summary",
            "cycle security --brcp 176800 --mw 100"
        )
        {
            Summary(session),
            BenchmarkCommand.Create(session),
            AuctionCommand.Create(session),
            SecurityCommand.Create(session),
            SpecialPriceCommand.Create(session),
            ExcessCost(session),
        };

    private static Verb Summary(Session session)
    {
        var (year, market) = (
            CycleFlags.Year("The Capacity Year that the cycle prices. The default is the latest."),
            new MarketFlags(session)
        );
        var date = Flags.Date("--date", "The day on which the current price is in force. The default is today.");
        return new Verb(
            "summary",
            "Show where a cycle stands, and what its Request for Expressions of Interest must quote (clause 4.3.1).",
            "cycle summary --year 2016/17"
        )
        {
            year,
            date,
            market.Options,
        }.Does(session, async parsed =>
        {
            var summary = await session.Send(
                new SummariseCycle(parsed.GetValue(year), market.Source(parsed), parsed.GetValue(date))
            );
            var report = new Report()
                .With(summary.Warnings)
                .Heading($"{summary.Title} for {summary.Year}, $ for a MW for a year")
                .Field("name", summary.Title)
                .Record(CycleTables.Headline(summary))
                .Heading("This cycle and the three before")
                .Table(CycleTables.Cycles(summary), ifEmpty: "cycles has no row for any of them.")
                .Heading("Steps")
                .Table(CycleTables.Steps(summary), ifEmpty: "None is recorded. A value imported in cycles counts as in force.");
            return summary.Attachments.Count == 0
                ? report.Data(CycleTables.Attachments(summary))
                : report
                    .Heading("Reports and submissions")
                    .Table(CycleTables.Attachments(summary))
                    .Line("To get a step's files:")
                    .Next($"log --entry {summary.Attachments[^1].Entry} --out reports{session.LedgerHint}");
        });
    }

    private static Verb ExcessCost(Session session)
    {
        var (year, brcp, requirement, credits) = (
            CycleFlags.Year(),
            CycleFlags.Brcp(CycleFlags.FromCycles),
            CycleFlags.Requirement(CycleFlags.FromCycles),
            CycleFlags.Credits(CycleFlags.FromCycles)
        );
        var contracted = Flags.RequiredPower("--contracted", "The credits traded bilaterally.");
        var retired = Flags.Power("--retired", "Credits that set the price and were then given up.");
        var market = new MarketFlags(session);
        return new Verb(
            "excess-cost",
            "Work out what a year's excess capacity costs under its price formula.",
            "cycle excess-cost --year 2013/14 --brcp 240600 --requirement 5312 --credits 6086.829 --contracted 4037.129"
        )
        {
            year,
            brcp,
            requirement,
            credits,
            contracted,
            retired,
            market.Options,
        }.Does(session, async parsed =>
        {
            var excess = await session.Send(
                new CostExcess(
                    parsed.GetValue(year),
                    parsed.GetValue(brcp),
                    parsed.GetValue(requirement),
                    parsed.GetValue(credits),
                    parsed.GetValue(contracted),
                    parsed.GetValue(retired) ?? default,
                    market.Source(parsed)
                )
            );
            return new Report()
                .Heading($"Cost of excess capacity in {excess.Cycle.Year}, $")
                .Record(CycleTables.Headline(excess));
        });
    }
}
