namespace Settlement.Pjm.OfferCaps;

internal enum CostClass
{
    /// <summary>Bonuses alone would cover its avoidable cost.</summary>
    LowAcr,
    HighAcr,
}

/// <summary>What a resource expects of some PAIs: one of them, or the means of many.</summary>
/// <param name="Availability"><c>A</c> is its output as a share of its UCAP.</param>
/// <param name="BonusRate"><c>CPBR</c> is in dollars for a MW for an interval.</param>
internal sealed record Outlook(decimal Intervals, decimal Availability, decimal Ratio, decimal BonusRate);

/// <summary>
/// The least price at which a commitment pays as well as going without one. Every amount is $ for a MW of UCAP for a year.
/// </summary>
/// <param name="NetAcr">Avoidable cost, less what energy and ancillary services earn.</param>
internal sealed record CompetitiveOffer(decimal NetAcr, IReadOnlyList<Outlook> Outlooks)
{
    /// <summary>With no commitment all output is bonus, so it earns <c>Σ CPBR · A</c>.</summary>
    public decimal EnergyOnlyBonuses { get; } =
        Outlooks.Sum(outlook => outlook.Intervals * outlook.BonusRate * outlook.Availability);

    /// <summary>A commitment gives up bonuses of <c>Σ CPBR · B</c>.</summary>
    public decimal BonusesForgone { get; } = Outlooks.Sum(outlook => outlook.Intervals * outlook.BonusRate * outlook.Ratio);

    /// <summary>
    /// The class is low if bonuses alone cover the net ACR. The last digit of a repeating rate does not decide it.
    /// </summary>
    public CostClass Class => Rounding.Guarded(EnergyOnlyBonuses - NetAcr) >= 0 ? CostClass.LowAcr : CostClass.HighAcr;

    public decimal Price => Class == CostClass.LowAcr ? BonusesForgone : NetAcr - (EnergyOnlyBonuses - BonusesForgone);
}
