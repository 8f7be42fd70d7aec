namespace Settlement.Wem.Weekly.Amounts;

/// <summary>The week's totals. The settlement amounts do not sum to zero, but every cent of their sum has a name.</summary>
/// <param name="UndistributedRefunds">Negative, since the operator keeps them.</param>
internal sealed record WeekTotals(
    Money TargetedCost,
    Money SharedCost,
    Money CapacityCostRefunds,
    Money CapacityRebates,
    Money SecurityDrawn,
    Money UndistributedRefunds,
    Money UnrecoveredTargetedCost,
    Money SettlementAmounts
)
{
    // The most roundings that a day's statement, a facility and the market's own totals can each contribute.
    private const int CentsPerParticipant = 6;
    private const int CentsPerFacility = 1;
    private const int CentsOfMarket = 3;

    public Money Rounding => SettlementAmounts - SecurityDrawn - UndistributedRefunds - UnrecoveredTargetedCost;

    public static WeekTotals Of(IReadOnlyList<DayAmounts> days)
    {
        var statements = days.SelectMany(day => day.Statements).ToList();
        return new(
            days.Total(day => day.Costs.Targeted),
            days.Total(day => day.Costs.Shared),
            -statements.Total(statement => statement[WeekLine.CapacityCostRefund]),
            statements.Total(statement => statement[WeekLine.CapacityRebate]),
            days.Total(day => day.Costs.SecurityDrawn),
            -days.Total(day => Money.Round(day.Rebates.Undistributed)),
            days.Total(day => day.Costs.UnrecoveredTargeted),
            statements.Total(statement => statement.SettlementAmount)
        );
    }

    /// <summary>The rows of <c>market.csv</c>. Their names and order are a public contract.</summary>
    public (string Item, Money Amount)[] Items() =>
        [
            ("targeted_cost", TargetedCost),
            ("shared_cost", SharedCost),
            ("capacity_cost_refunds", CapacityCostRefunds),
            ("capacity_rebates", CapacityRebates),
            ("security_drawn", SecurityDrawn),
            ("undistributed_refunds", UndistributedRefunds),
            ("unrecovered_targeted_cost", UnrecoveredTargetedCost),
            ("rounding", Rounding),
            ("settlement_amounts", SettlementAmounts),
        ];

    /// <summary>Whether rounding alone can explain what is left over. If it cannot, the engine has a defect.</summary>
    public bool Balances(int participants, int facilities) =>
        Rounding.Size.Dollars * 100
        <= NodaTime.NodaConstants.DaysPerWeek
            * ((CentsPerParticipant * participants) + (CentsPerFacility * facilities) + CentsOfMarket);
}
