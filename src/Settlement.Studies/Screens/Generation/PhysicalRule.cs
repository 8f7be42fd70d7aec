using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Generation;

/// <summary>Section 3.1.3: capacity that would have been in the money is not offered, or is declared out.</summary>
internal sealed record PhysicalRule(
    int WindowDays,
    decimal UnitUnofferedShare,
    decimal UnitUnofferedMw,
    decimal UnitOutageShare,
    decimal UnitOutageMw,
    decimal PortfolioUnofferedShare,
    decimal PortfolioUnofferedMw,
    decimal PortfolioOutageShare
) : Rule
{
    public static RuleSection<PhysicalRule> Section { get; } =
        new(
            "screen_capacity",
            ("unit_and_portfolio", rule => new PhysicalRule(
                rule.WholeNumber("window_days", 1, ScreenRules.LongestWindowDays),
                rule.Number("unit_unoffered_share", 0, 1),
                rule.Power("unit_unoffered_mw").Value,
                rule.Number("unit_outage_share", 0, 1),
                rule.Power("unit_outage_mw").Value,
                rule.Number("portfolio_unoffered_share", 0, 1),
                rule.Power("portfolio_unoffered_mw").Value,
                rule.Number("portfolio_outage_share", 0, 1)
            ))
        );

    public void Test(Finding finding, IReadOnlyList<UnitHour> units, decimal price)
    {
        var owner = new Subject(Stage.Conduct, this, finding.Owner.Participant);
        var (available, offered, usual) = (
            units.Sum(unit => unit.Available),
            units.Sum(unit => unit.Offered),
            units.Sum(unit => unit.Usual)
        );
        var portfolioUnoffered = finding.Any(
            owner.Above("portfolio_unoffered_share", Missing(offered, available), PortfolioUnofferedShare, Units.Ratio),
            owner.Above("portfolio_unoffered_mw", available - offered, PortfolioUnofferedMw, Units.Mw)
        );
        var portfolioOutage = finding.Any(
            owner.Above("portfolio_outage_share", Missing(available, usual), PortfolioOutageShare, Units.Ratio)
        );
        foreach (var unit in units)
        {
            var subject = owner with { Id = unit.Unit.Id };
            var unoffered = finding.Any(
                subject.Above("unit_unoffered_share", Missing(unit.Offered, unit.Available), UnitUnofferedShare, Units.Ratio),
                subject.Above("unit_unoffered_mw", unit.Available - unit.Offered, UnitUnofferedMw, Units.Mw)
            );
            if (unoffered || portfolioUnoffered)
            {
                FlagIfInTheMoney(finding, unit, (unit.Offered, unit.Available), price, "unoffered_in_the_money");
            }

            var outage = finding.Any(
                subject.Above("unit_outage_share", Missing(unit.Available, unit.Usual), UnitOutageShare, Units.Ratio),
                subject.Above("unit_outage_mw", unit.Usual - unit.Available, UnitOutageMw, Units.Mw)
            );
            if (outage || portfolioOutage)
            {
                FlagIfInTheMoney(finding, unit, (unit.Available, unit.Usual), price, "outage_in_the_money");
            }
        }
    }

    private static decimal? Missing(decimal part, decimal whole) => whole == 0 ? null : (whole - part) / whole;

    /// <summary>One lamination in the money is enough, so the cheapest decides.</summary>
    private void FlagIfInTheMoney(Finding finding, UnitHour unit, (decimal From, decimal To) missing, decimal price, string test)
    {
        var overlapping = Enumerable
            .Range(0, unit.Laminations.Count)
            .Where(i => unit.Laminations[i].Overlap(missing.From, missing.To) > 0)
            .ToList();
        if (overlapping.Count == 0)
        {
            return;
        }

        var levels = unit.ReferenceLevels;
        var cheapest = overlapping.MinBy(i => levels?.Cost(i) ?? 0);
        if (
            finding.All(
                new Subject(Stage.Conduct, this, unit.Unit.Id, unit.Laminations[cheapest].To).Above(
                    test,
                    price,
                    levels?.Cost(cheapest),
                    Units.Price
                )
            )
        )
        {
            unit.Withheld.Add(missing);
        }
        else if (levels is null)
        {
            finding.Lacks(Note.NoCosts, unit.Unit);
        }
    }
}
