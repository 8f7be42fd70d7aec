namespace Settlement.Wem.CapacityCycle;

/// <summary>A request to cover some of a facility's credits by a Long Term Special Price Arrangement.</summary>
/// <param name="CapitalCost">What was spent, in all, to provide the covered credits.</param>
/// <param name="PreviousCredits">Those of the previous cycle; zero for a new facility.</param>
/// <param name="AlreadyCovered">By this cycle's earlier nominations.</param>
internal sealed record Nomination(
    Megawatts Coverage,
    decimal CapitalCost,
    Megawatts Credits,
    Megawatts PreviousCredits,
    Megawatts AlreadyCovered = default
)
{
    /// <summary>Clause 4.22.2(a): only credits that are new in this cycle can be covered.</summary>
    public Megawatts MostCoverage => (Credits - PreviousCredits - AlreadyCovered).AtLeastZero;

    public decimal CostPerCredit => CapitalCost / Coverage.Value;
}

/// <summary>Clause 4.22.2: what a nomination must meet.</summary>
internal sealed record SpecialPriceRule(Megawatts CoverageStep, decimal CapitalShare) : Rule
{
    public static RuleSection<SpecialPriceRule> Section { get; } =
        new("special_price", ("new_capacity", Read)) { Year = CapacityYear.Kind };

    /// <summary>What the capital cost of each covered credit must exceed.</summary>
    public decimal CostThreshold(decimal brcp) => CapitalShare * brcp;

    public IEnumerable<Problem> Check(Nomination nomination, decimal brcp)
    {
        var coverage = nomination.Coverage;
        if (!coverage.IsPositive || coverage.Millionths % CoverageStep.Millionths != 0)
        {
            yield return Problem.Error($"Coverage of {coverage} is not a positive multiple of {CoverageStep} (clause {Clause}).");
        }

        if (coverage > nomination.MostCoverage)
        {
            var previous = nomination.PreviousCredits.IsPositive
                ? $", against {nomination.PreviousCredits} in the previous cycle"
                : "";
            var covered = nomination.AlreadyCovered.IsPositive ? $", and {nomination.AlreadyCovered} is covered already" : "";
            yield return Problem.Error(
                $"Coverage of {coverage} is above the limit of {nomination.MostCoverage} (clause {Clause}): "
                    + $"the facility has credits of {nomination.Credits}{previous}{covered}."
            );
        }

        if (coverage.IsPositive && nomination.CapitalCost <= CostThreshold(brcp) * coverage.Value)
        {
            yield return Problem.Error(
                $"The capital cost is {Money.Round(nomination.CostPerCredit)} for each covered credit. It must exceed "
                    + $"{Money.Round(CostThreshold(brcp))} on a benchmark price of {Money.Round(brcp)} (clause {Clause})."
            );
        }
    }

    private static SpecialPriceRule Read(RuleReader rule) =>
        new(Megawatts.Of(rule.Number("coverage_step_mw", 0.000001m, 1000)), rule.Number("capital_share_of_benchmark", 0, 100));
}
