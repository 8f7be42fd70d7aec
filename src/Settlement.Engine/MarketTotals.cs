using Settlement.Engine.Hosting;

namespace Settlement.Engine;

/// <summary>
/// A month's totals, in dollars to the cent. <see cref="SettlementAmounts"/> is exactly the sum of
/// <see cref="LoadFollowingCost"/>, <see cref="SecurityDrawn"/>, <see cref="UnfundedRebates"/>,
/// <see cref="UndistributedRefunds"/>, <see cref="UnrecoveredTargetedCost"/> and <see cref="Rounding"/>.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class MarketTotals
{
    private readonly Wem.Amounts.MarketTotals totals;

    internal MarketTotals(Wem.Amounts.MarketTotals totals) => this.totals = totals;

    /// <summary>The Monthly Reserve Capacity Price, for a MW.</summary>
    public decimal MonthlyPrice => totals.MonthlyPrice.ToDecimal();

    /// <summary>The Targeted Reserve Capacity Cost: that of the credits bought to meet the requirement.</summary>
    public decimal TargetedCost => totals.TargetedCost.ToDecimal();

    /// <summary>The Shared Reserve Capacity Cost.</summary>
    public decimal SharedCost => totals.SharedCost.ToDecimal();

    /// <summary>All participants' Capacity Cost Refunds, as a positive amount.</summary>
    public decimal CapacityCostRefunds => totals.CapacityCostRefunds.ToDecimal();

    /// <summary>All participants' rebates.</summary>
    public decimal CapacityRebates => totals.CapacityRebates.ToDecimal();

    /// <summary>The cost of capacity for load following, which is recovered outside this settlement.</summary>
    public decimal LoadFollowingCost => totals.LoadFollowingCost.ToDecimal();

    /// <summary>Reserve Capacity Security that was drawn to lower the shared cost.</summary>
    public decimal SecurityDrawn => totals.SecurityDrawn.ToDecimal();

    /// <summary>Rebates that no refund paid for, because a cap cut the refunds.</summary>
    public decimal UnfundedRebates => totals.UnfundedRebates.ToDecimal();

    /// <summary>
    /// Refunds of intervals in which no facility could be given a rebate. It is negative, since the operator keeps them.
    /// </summary>
    public decimal UndistributedRefunds => totals.UndistributedRefunds.ToDecimal();

    /// <summary>The targeted cost of a month in which there was nobody to charge it to.</summary>
    public decimal UnrecoveredTargetedCost => totals.UnrecoveredTargetedCost.ToDecimal();

    /// <summary>What is left over from rounding each line on its own.</summary>
    public decimal Rounding => totals.Rounding.ToDecimal();

    /// <summary>The sum of every statement's settlement amount.</summary>
    public decimal SettlementAmounts => totals.SettlementAmounts.ToDecimal();
}
