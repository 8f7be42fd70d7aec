using Settlement.Engine.Hosting;
using Settlement.Wem.Amounts;

namespace Settlement.Engine;

/// <summary>A facility's refunds and rebate in a month or a week, in dollars to the cent. None is negative.</summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class FacilityAmounts
{
    private readonly FacilityAmount amounts;

    internal FacilityAmounts(FacilityAmount amounts) => this.amounts = amounts;

    /// <summary>The facility's code.</summary>
    public string Facility => amounts.Facility;

    /// <summary>The code of its owner in that period. In a week, a facility has amounts for each of its owners.</summary>
    public string Participant => amounts.Participant;

    /// <summary>The refund for its Reserve Capacity Deficit, after its own cap and before its owner's.</summary>
    public decimal DeficitRefund => amounts.DeficitRefund.ToDecimal();

    /// <summary>The refund for a Demand Side Programme's shortfall when it was dispatched.</summary>
    public decimal ShortfallRefund => amounts.ShortfallRefund.ToDecimal();

    /// <summary>Its share of the period's refunds.</summary>
    public decimal Rebate => amounts.Rebate.ToDecimal();
}
