namespace Settlement.Wem.Pricing;

/// <summary>
/// Appendix D of the final report: what uncontracted credits cost in a year, beyond what they would have cost with no surplus.
/// </summary>
/// <param name="Paid">
/// The credits that are paid for. They are fewer than those that set the price if a facility has since retired.
/// </param>
/// <param name="Contracted">The credits traded bilaterally, which the operator does not buy.</param>
internal sealed record ExcessCost(Cycle Cycle, PriceRule Rule, Megawatts Paid, Megawatts Contracted)
{
    public decimal Price => Rule.AnnualPrice(Cycle);

    public decimal PriceAtRequirement => Rule.AnnualPrice(Cycle with { CreditsAssigned = Cycle.Requirement });

    /// <summary><c>cost = cents(price · (paid − contracted))</c>.</summary>
    public Money Cost => Money.Round(Price * (Paid - Contracted).Value);

    /// <summary>With no surplus, it would be <c>cents(price at RCR · (RCR − contracted))</c>.</summary>
    public Money CostAtRequirement => Money.Round(PriceAtRequirement * (Cycle.Requirement - Contracted).Value);

    public Money OfExcess => Cost - CostAtRequirement;
}
