using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Wem;
using Settlement.Wem.Documents;
using Settlement.Wem.Market;
using Settlement.Wem.Pricing;
using Settlement.Wem.Weekly;
using Settlement.Wem.Weekly.Pricing;

namespace Settlement.Cli.Commands;

internal static class PriceCommand
{
    private const string PageFile = "price-curve.html";

    public static Command Create(Session session)
    {
        var year = Flags.Value<CapacityYear>(
            "--year",
            "YEAR",
            ColumnKind.Year,
            "The Capacity Year, such as 2016/17.",
            required: true
        );
        var brcp = Flags.RequiredDollars("--brcp", "The Benchmark Reserve Capacity Price, $ for a MW for a year.");
        var requirement = Flags.RequiredPower("--requirement", "The Reserve Capacity Requirement.");
        var credits = Flags.Power("--credits", "The Capacity Credits assigned. Not needed with --curve.");
        var auction = Flags.Dollars("--auction-price", "The clearing price, if an auction was run.");
        var curve = Flags.Switch("--curve", "Tabulate the price from -4% to 20% surplus.");
        var rules = Flags.Rules();
        var against = Flags.Several("--against", "R", "With --curve: another rulebook to set beside it.");
        var output = Flags.Out($"With --curve: where to write the table, and {PageFile} with its chart.");
        brcp.Aliases.Add("--mrcp");
        return new Verb(
            "price",
            "Work out a year's Reserve Capacity Price (clause 4.29.1).",
            "price --year 2016/17 --brcp 223200 --requirement 3000 --credits 3210",
            "price --year 2016/17 --brcp 163900 --requirement 5308 --curve --against pre-rc-2013-20 --against "
                + "price-floor --out curves"
        )
        {
            year,
            brcp,
            requirement,
            credits,
            auction,
            curve,
            rules,
            against,
            output,
        }.Does(session, async parsed =>
        {
            var rulebook = session.Rulebooks.Load(parsed.GetRequiredValue(rules));
            var assigned = parsed.GetValue(credits)
                ?? (
                    parsed.GetValue(curve)
                        ? parsed.GetValue(requirement)
                        : throw new RefusedException("Give --credits, or --curve for a range of them.")
                );
            var cycle = new Cycle(
                parsed.GetValue(year),
                parsed.GetValue(brcp),
                parsed.GetValue(requirement),
                assigned,
                parsed.GetValue(auction)
            );
            var others = parsed.GetValue(against) ?? [];
            if (!parsed.GetValue(curve))
            {
                return others.Length > 0 || parsed.GetValue(output) is not null
                    ? throw new RefusedException("--against and --out go with --curve.")
                    : await Price(cycle, rulebook, session);
            }

            using var destination = Destination.Open(parsed.GetValue(output));
            var curves = new List<PriceCurve>();
            foreach (var each in others.Select(session.Rulebooks.Load).Prepend(rulebook))
            {
                curves.Add(new PriceCurve(each.Name, await session.Send(new TabulatePriceCurve(cycle, each))));
            }

            var report = curves is [var only]
                ? new Report()
                    .Heading($"Reserve Capacity Price for {cycle.Year} under {only.Rulebook}, $ for a MW")
                    .Table(only.Table)
                : new Report()
                    .Show($"Reserve Capacity Price for {cycle.Year}, $ for a MW for a year", PriceCurve.SideBySide(curves))
                    .Data(PriceCurve.Stacked(curves));
            return report
                .With([.. Proposal.Notice(rulebook, cycle.Year)])
                .Saved(destination, PageFile, stream => CyclePages.WriteCurves(curves, stream));
        });
    }

    private static async Task<Report> Price(Cycle cycle, Rulebook rulebook, Session session)
    {
        var report = new Report().Heading($"Reserve Capacity Price for {cycle.Year} under {rulebook.Name}, $ for a MW");
        if (session.Markets.For(rulebook) is not WeeklyWem)
        {
            var price = await session.Send(new DeterminePrice(cycle, rulebook));
            return report
                .Record(Fields(price, Money.Round(price.Annual), price.Monthly))
                .With([.. Proposal.Notice(rulebook, cycle.Year)]);
        }

        var prices = await session.Send(new DetermineYearPrices(cycle, rulebook));
        var fields = Fields(prices.Formula, prices.Floating, Money.Round(YearPrices.Monthly(prices.Floating.Dollars)));
        return report.Record(
            prices.Transitional is { } transitional ? [.. fields, ("transitional_price", transitional)] : fields
        );
    }

    private static (string, object?)[] Fields(CapacityPrice price, Money annual, Money monthly) =>
        [
            ("capacity_year", price.Cycle.Year),
            ("clause", price.Cycle.AuctionPrice is null ? price.Rule.Clause : "4.29.1(a)"),
            ("surplus_pct", new Fixed(PriceRule.Surplus(price.Cycle) * 100, 4)),
            ("annual_price", annual),
            ("monthly_price", monthly),
        ];
}
