namespace Settlement.Wem.Amounts;

/// <summary>
/// A facility's refunds and rebate in a month, all positive. The deficit refund is after the facility's own cap.
/// </summary>
internal sealed record FacilityAmount(
    string Facility,
    string Participant,
    Money DeficitRefund,
    Money ShortfallRefund,
    Money Rebate
) : IFacilityAmounts
{
    public static IReadOnlyList<FacilityItem> Items { get; } =
    [
        new("deficit_refund", StatementLine.CapacityCostRefund, Part.Deficit, IsCharge: true),
        new("shortfall_refund", StatementLine.CapacityCostRefund, Part.Shortfall, IsCharge: true),
        new("rebate", StatementLine.CapacityRebate, Part: null, IsCharge: false),
    ];

    public Money this[FacilityItem item] =>
        item.Part switch
        {
            Part.Deficit => DeficitRefund,
            Part.Shortfall => ShortfallRefund,
            _ => Rebate,
        };
}
