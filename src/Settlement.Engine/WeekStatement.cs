using Settlement.Engine.Hosting;
using Settlement.Wem.Weekly.Amounts;

namespace Settlement.Engine;

/// <summary>
/// A participant's week: the eight lines of clause 9.8 and their sum, in dollars to the cent. What the operator pays is positive,
/// and what it charges is negative.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class WeekStatement
{
    private readonly Core.Statements.Statement statement;

    internal WeekStatement(Core.Statements.Statement statement) => this.statement = statement;

    /// <summary>The participant's code.</summary>
    public string Participant => statement.Participant;

    /// <summary>Paid for Capacity Credits that were not allocated, at each facility's own price.</summary>
    public decimal CapacityPayment => statement[WeekLine.CapacityPayment].ToDecimal();

    /// <summary>Paid for credits that were allocated to it beyond its requirement.</summary>
    public decimal OverAllocationPayment => statement[WeekLine.OverAllocationPayment].ToDecimal();

    /// <summary>Paid from the refunds, for facilities that were available.</summary>
    public decimal CapacityRebate => statement[WeekLine.CapacityRebate].ToDecimal();

    /// <summary>Paid under Supplementary Capacity Contracts.</summary>
    public decimal SupplementaryPayment => statement[WeekLine.SupplementaryPayment].ToDecimal();

    /// <summary>Charged for capacity that was not provided, after the annual caps.</summary>
    public decimal CapacityCostRefund => statement[WeekLine.CapacityCostRefund].ToDecimal();

    /// <summary>Charged for Intermittent Loads.</summary>
    public decimal IntermittentLoadRefund => statement[WeekLine.IntermittentLoadRefund].ToDecimal();

    /// <summary>Charged as its share of the targeted cost, by the part of its requirement that it did not cover.</summary>
    public decimal TargetedCost => statement[WeekLine.TargetedCost].ToDecimal();

    /// <summary>Its share of the shared cost, by Individual Reserve Capacity Requirement.</summary>
    public decimal SharedCost => statement[WeekLine.SharedCost].ToDecimal();

    /// <summary>The sum of the eight lines, before tax.</summary>
    public decimal SettlementAmount => statement.SettlementAmount.ToDecimal();
}
