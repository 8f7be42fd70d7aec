namespace Settlement.Wem.Pricing;

/// <summary>Clause 4.29.1(b): the annual price of a Capacity Credit in a year with no auction.</summary>
internal abstract record PriceRule : Rule
{
    protected const decimal LargestShare = 10;

    public static RuleSection<PriceRule> Section { get; } =
        new(
            "price",
            ("fixed_share", rule => Adjusted(rule, new FixedSharePrice(rule.Number("share_of_benchmark", 0, LargestShare)))),
            ("excess_adjusted", rule =>
                Adjusted(rule, new ExcessAdjustedPrice(rule.Number("share_of_benchmark", 0, LargestShare)))
            ),
            ("surplus_slope", rule =>
                Adjusted(
                    rule,
                    new SurplusSlopePrice(
                        rule.Number("ceiling", 0, LargestShare),
                        rule.Number("slope", 0, 1000),
                        rule.Number("surplus_at_ceiling", -1, 1)
                    )
                )
            ),
            ("capped_slope", rule =>
                Adjusted(
                    rule,
                    new CappedSlopePrice(
                        rule.Number("ceiling", 0, LargestShare),
                        rule.Number("intercept", 0, LargestShare),
                        rule.Number("slope", 0, 1000),
                        rule.Number("surplus_offset", 0, 1)
                    )
                )
            ),
            ("published", _ => new PublishedPrice()),
            ("piecewise_linear", rule => Adjusted(rule, PiecewiseLinearPrice.Read(rule)))
        )
        {
            Year = CapacityYear.Kind,
        };

    public abstract decimal AnnualPrice(Cycle cycle);

    /// <summary><c>surplus = (CC − RCR) / RCR</c>, which is negative in a shortage.</summary>
    public static decimal Surplus(Cycle cycle) => (cycle.CreditsAssigned - cycle.Requirement).Value / cycle.Requirement.Value;

    /// <summary>Every method can be blended with the old formula, and then given a floor.</summary>
    private static PriceRule Adjusted(RuleReader rule, PriceRule formula)
    {
        var (newParts, oldParts) = (
            rule.Number("new_parts", 0, 1000, otherwise: 1),
            rule.Number("old_parts", 0, 1000, otherwise: 0)
        );
        var old = new ExcessAdjustedPrice(rule.Number("old_share_of_benchmark", 0, LargestShare, otherwise: 0));
        var floor = rule.Number("floor", 0, LargestShare, otherwise: 0);
        rule.Require(newParts + oldParts > 0, "new_parts", "new_parts and old_parts cannot both be 0.");
        rule.Require(
            oldParts == 0 || old.Share > 0,
            "old_parts",
            "old_parts needs old_share_of_benchmark, the old formula's share."
        );
        var blended = oldParts > 0 ? new BlendedPrice(formula, newParts, old, oldParts) : formula;
        return floor > 0 ? new FlooredPrice(blended, floor) : blended;
    }
}

/// <summary>Clause 4.29.1(b)(i): the price is <c>share · BRCP</c>, whatever the surplus.</summary>
internal sealed record FixedSharePrice(decimal Share) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) => Share * cycle.Brcp;
}

/// <summary>
/// Clause 4.29.1(b)(ii), the old formula: <c>share · BRCP · min(1, RCR / CC)</c>. The cost of the requirement is spread over all
/// the credits.
/// </summary>
internal sealed record ExcessAdjustedPrice(decimal Share) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) =>
        cycle.CreditsAssigned <= cycle.Requirement
            ? Share * cycle.Brcp
            : Share * cycle.Brcp * cycle.Requirement.Value / cycle.CreditsAssigned.Value;
}

/// <summary>
/// Clause 4.29.1(b)(iii), the new formula: <c>ceiling · BRCP / max(1, 1 + slope · (surplus − surplus at ceiling))</c>.
/// Interpretation R2: the ceiling holds however deep the shortage.
/// </summary>
internal sealed record SurplusSlopePrice(decimal Ceiling, decimal Slope, decimal SurplusAtCeiling) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) =>
        Ceiling * cycle.Brcp / Math.Max(1, 1 + (Slope * (Surplus(cycle) - SurplusAtCeiling)));
}

/// <summary>Clause 4.29.1(a) of 2023: <c>BRCP · min(ceiling, intercept / (1 + slope · (max(0, surplus) + offset)))</c>.</summary>
internal sealed record CappedSlopePrice(decimal Ceiling, decimal Intercept, decimal Slope, decimal Offset) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) =>
        cycle.Brcp * Math.Min(Ceiling, Intercept / (1 + (Slope * (Math.Max(0, Surplus(cycle)) + Offset))));
}

/// <summary>A year whose formula the rulebook does not hold, so that its price has to be given.</summary>
internal sealed record PublishedPrice : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) => cycle.Price ?? throw new RefusedException([Lack(cycle)]);

    public static Problem Lack(Cycle cycle) =>
        Problem.Error(
            $"the rulebook has no price formula for {cycle.Year}, so that year's row of cycles must give the published price.",
            cycle.Origin,
            "price"
        );
}

/// <summary>
/// A transition is <c>(new parts · new + old parts · old) / (new parts + old parts)</c>. Parts keep a third exact.
/// </summary>
internal sealed record BlendedPrice(PriceRule New, decimal NewParts, PriceRule Old, decimal OldParts) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) =>
        ((NewParts * New.AnnualPrice(cycle)) + (OldParts * Old.AnnualPrice(cycle))) / (NewParts + OldParts);
}

/// <summary>A floored price is <c>max(floor · BRCP, formula)</c>.</summary>
internal sealed record FlooredPrice(PriceRule Formula, decimal Floor) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) => Math.Max(Floor * cycle.Brcp, Formula.AnnualPrice(cycle));
}
