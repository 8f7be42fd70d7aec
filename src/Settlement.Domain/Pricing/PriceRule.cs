using Settlement.Domain.Market;
using Settlement.Domain.Rules;

namespace Settlement.Domain.Pricing;

/// <summary>Clause 4.29.1(b): the annual price of a Capacity Credit in a year with no auction.</summary>
internal abstract record PriceRule : Rule
{
    public static RuleSection<PriceRule> Section { get; } = new(
        "price",
        ("fixed_share", rule => new FixedSharePrice(rule.Number("share_of_benchmark", 0, 10))),
        ("excess_adjusted", rule => new ExcessAdjustedPrice(rule.Number("share_of_benchmark", 0, 10))),
        ("surplus_slope", rule => new SurplusSlopePrice(rule.Number("ceiling", 0, 10), rule.Number("slope", 0, 1000), rule.Number("surplus_at_ceiling", -1, 1))))
    {
        IsYearly = true,
    };

    public abstract decimal AnnualPrice(Cycle cycle);

    /// <summary>Credits beyond the requirement, as a fraction of it; negative in a shortage.</summary>
    public static decimal Surplus(Cycle cycle) => (cycle.CreditsAssigned - cycle.Requirement).Value / cycle.Requirement.Value;
}

/// <summary>Clause 4.29.1(b)(i): a share of the benchmark, whatever the surplus.</summary>
internal sealed record FixedSharePrice(decimal Share) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) => Share * cycle.Brcp;
}

/// <summary>Clause 4.29.1(b)(ii), the old formula: the cost of the requirement is spread over all the credits.</summary>
internal sealed record ExcessAdjustedPrice(decimal Share) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) =>
        cycle.CreditsAssigned <= cycle.Requirement ? Share * cycle.Brcp : Share * cycle.Brcp * cycle.Requirement.Value / cycle.CreditsAssigned.Value;
}

/// <summary>Clause 4.29.1(b)(iii), the new formula. Reading R2: the ceiling holds however deep the shortage.</summary>
internal sealed record SurplusSlopePrice(decimal Ceiling, decimal Slope, decimal SurplusAtCeiling) : PriceRule
{
    public override decimal AnnualPrice(Cycle cycle) => Ceiling * cycle.Brcp / Math.Max(1, 1 + (Slope * (Surplus(cycle) - SurplusAtCeiling)));
}
