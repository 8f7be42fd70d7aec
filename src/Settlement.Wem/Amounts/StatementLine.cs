namespace Settlement.Wem.Amounts;

/// <summary>
/// The nine lines of clause 9.7.1, in the order in which they are printed. They are also what clause 4.29.3(d) passes to
/// settlement.
/// </summary>
internal enum StatementLine
{
    CreditPayment,
    SpecialPricePayment,
    CapacityCostRefund,
    IntermittentLoadRefund,
    CapacityRebate,
    SupplementaryPayment,
    TargetedCost,
    SharedCost,
    LoadFollowing,
}
