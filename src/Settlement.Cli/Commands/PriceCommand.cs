using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Pricing;
using Settlement.Application.Tables;
using Settlement.Cli.Output;
using Settlement.Domain.Market;
using Settlement.Domain.Pricing;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

internal static class PriceCommand
{
    public static Command Create(Session session)
    {
        var year = Flags.Value<CapacityYear>("--year", "YEAR", ColumnKind.Year, "The Capacity Year, such as 2016/17.", required: true);
        var brcp = Flags.Value<decimal>("--brcp", "N", ColumnKind.Dollars, "The Benchmark Reserve Capacity Price, $ for a MW for a year.", required: true);
        var requirement = Flags.Value<Megawatts>("--requirement", "MW", ColumnKind.Power, "The Reserve Capacity Requirement.", required: true);
        var credits = Flags.Value<Megawatts?>("--credits", "MW", ColumnKind.Power, "The Capacity Credits assigned. Not needed with --curve.");
        var auction = Flags.Value<decimal?>("--auction-price", "N", ColumnKind.Dollars, "The clearing price, if an auction was run.");
        var curve = new Option<bool>("--curve") { Description = "Tabulate the price from -4% to 20% surplus." };
        var rules = Flags.Rules();
        brcp.Aliases.Add("--mrcp");
        return new Verb("price", "Work out a year's Reserve Capacity Price (clause 4.29.1).", "price --year 2016/17 --brcp 223200 --requirement 3000 --credits 3210")
        {
            year, brcp, requirement, credits, auction, curve, rules,
        }.Does(session, async parsed =>
        {
            var rulebook = session.Rulebooks.Load(parsed.GetRequiredValue(rules));
            var assigned = parsed.GetValue(credits) ?? (parsed.GetValue(curve) ? parsed.GetValue(requirement) : throw new RefusedException("Give --credits, or --curve for a range of them."));
            var cycle = new Cycle(parsed.GetValue(year), parsed.GetValue(brcp), parsed.GetValue(requirement), assigned, parsed.GetValue(auction));
            var report = new Report().Heading($"Reserve Capacity Price for {cycle.Year} under {rulebook.Name}, $ for a MW");
            return parsed.GetValue(curve)
                ? report.Table(Curve(await session.Send(new TabulatePriceCurve(cycle, rulebook))))
                : report.Record(Price(await session.Send(new DeterminePrice(cycle, rulebook))));
        });
    }

    private static (string, object?)[] Price(CapacityPrice price) =>
    [
        ("capacity_year", price.Cycle.Year),
        ("clause", price.Cycle.AuctionPrice is null ? price.Rule.Clause : "4.29.1(a)"),
        ("surplus_pct", new Fixed(PriceRule.Surplus(price.Cycle) * 100, 4)),
        ("annual_price", Money.Cents(price.Annual)),
        ("monthly_price", price.Monthly),
    ];

    private static Table Curve(IReadOnlyList<CurvePoint> points) => Table.Of(
        "curve",
        points,
        ("surplus_pct", point => point.SurplusPercent),
        ("credits_mw", point => new Fixed(point.Price.Cycle.CreditsAssigned.Value, 3)),
        ("annual_price", point => Money.Cents(point.Price.Annual)),
        ("monthly_price", point => point.Price.Monthly));
}
