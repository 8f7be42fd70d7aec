namespace Settlement.Wem.Weekly.Amounts;

/// <summary>The eight lines of clause 9.8, in the order in which they are printed.</summary>
internal enum WeekLine
{
    CapacityPayment,
    OverAllocationPayment,
    CapacityRebate,
    SupplementaryPayment,
    CapacityCostRefund,
    IntermittentLoadRefund,
    TargetedCost,
    SharedCost,
}
