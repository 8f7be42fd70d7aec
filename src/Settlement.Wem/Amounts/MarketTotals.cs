namespace Settlement.Wem.Amounts;

/// <summary>The month's totals. The settlement amounts do not sum to zero, but every cent of their sum has a name.</summary>
/// <param name="UndistributedRefunds">Negative, since the operator keeps them.</param>
internal sealed record MarketTotals(
    Money MonthlyPrice,
    Money TargetedCost,
    Money SharedCost,
    Money CapacityCostRefunds,
    Money CapacityRebates,
    Money LoadFollowingCost,
    Money SecurityDrawn,
    Money UnfundedRebates,
    Money UndistributedRefunds,
    Money UnrecoveredTargetedCost,
    Money SettlementAmounts
)
{
    // The most half-cent roundings that a statement and a facility can each contribute, with room to spare.
    private const int CentsPerParticipant = 5;
    private const int CentsPerFacility = 3;

    public Money Rounding =>
        SettlementAmounts - LoadFollowingCost - SecurityDrawn - UnfundedRebates - UndistributedRefunds - UnrecoveredTargetedCost;

    /// <summary>The rows of <c>market.csv</c>. Their names and order are a public contract.</summary>
    public (string Item, Money Amount)[] Items() =>
        [
            ("monthly_price", MonthlyPrice),
            ("targeted_cost", TargetedCost),
            ("shared_cost", SharedCost),
            ("capacity_cost_refunds", CapacityCostRefunds),
            ("capacity_rebates", CapacityRebates),
            ("load_following_cost", LoadFollowingCost),
            ("security_drawn", SecurityDrawn),
            ("unfunded_rebates", UnfundedRebates),
            ("undistributed_refunds", UndistributedRefunds),
            ("unrecovered_targeted_cost", UnrecoveredTargetedCost),
            ("rounding", Rounding),
            ("settlement_amounts", SettlementAmounts),
        ];

    /// <summary>Whether rounding alone can explain what is left over. If it cannot, the engine has a defect.</summary>
    public bool Balances(int participants, int facilities) =>
        Rounding.Size.Dollars * 100 <= (CentsPerParticipant * participants) + (CentsPerFacility * facilities);
}
