using Settlement.Engine.Hosting;
using Settlement.Pjm.Charges;

namespace Settlement.Engine;

/// <summary>
/// A resource's month of Capacity Performance, in dollars to the cent. Only <see cref="NetAmount"/> can be negative.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class ResourceAmounts
{
    private readonly ResourceAmount amounts;

    internal ResourceAmounts(ResourceAmount amounts) => this.amounts = amounts;

    /// <summary>The resource's code.</summary>
    public string Resource => amounts.Resource;

    /// <summary>The code of its owner, or its own if it names none.</summary>
    public string Participant => amounts.Participant;

    /// <summary>The charge for its shortfalls, after its stop loss.</summary>
    public decimal Charge => amounts.Charge.ToDecimal();

    /// <summary>Its share of the month's charges, by its bonus in each interval.</summary>
    public decimal Credit => amounts.Credit.ToDecimal();

    /// <summary>The credit less the charge.</summary>
    public decimal NetAmount => amounts.Net.ToDecimal();

    /// <summary>What its stop loss forgave in this month.</summary>
    public decimal StopLossRelief => amounts.Relief.ToDecimal();

    /// <summary>The most that it can be charged in the Delivery Year.</summary>
    public decimal StopLoss => amounts.StopLoss.ToDecimal();

    /// <summary>What it was charged in the earlier months of the Delivery Year.</summary>
    public decimal ChargedBefore => amounts.ChargedBefore.ToDecimal();
}
