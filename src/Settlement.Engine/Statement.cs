using Settlement.Engine.Hosting;
using Settlement.Wem.Amounts;

namespace Settlement.Engine;

/// <summary>
/// A participant's month: the nine lines of clause 9.7.1 and their sum, in dollars to the cent. What the operator pays is
/// positive, and what it charges is negative.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class Statement
{
    private readonly Core.Statements.Statement statement;

    internal Statement(Core.Statements.Statement statement) => this.statement = statement;

    /// <summary>The participant's code.</summary>
    public string Participant => statement.Participant;

    /// <summary>Paid at the monthly price for Capacity Credits that were not traded bilaterally.</summary>
    public decimal CreditPayment => statement[StatementLine.CreditPayment].ToDecimal();

    /// <summary>Paid for credits under Special Price Arrangements, at their own prices.</summary>
    public decimal SpecialPricePayment => statement[StatementLine.SpecialPricePayment].ToDecimal();

    /// <summary>Charged for capacity that was not provided, after the annual caps.</summary>
    public decimal CapacityCostRefund => statement[StatementLine.CapacityCostRefund].ToDecimal();

    /// <summary>Charged for Intermittent Loads.</summary>
    public decimal IntermittentLoadRefund => statement[StatementLine.IntermittentLoadRefund].ToDecimal();

    /// <summary>Paid from the refunds, for facilities that were available.</summary>
    public decimal CapacityRebate => statement[StatementLine.CapacityRebate].ToDecimal();

    /// <summary>Paid under Supplementary Capacity Contracts.</summary>
    public decimal SupplementaryPayment => statement[StatementLine.SupplementaryPayment].ToDecimal();

    /// <summary>
    /// Charged as its share of the Targeted Reserve Capacity Cost, by the part of its requirement that it did not cover.
    /// </summary>
    public decimal TargetedCost => statement[StatementLine.TargetedCost].ToDecimal();

    /// <summary>Its share of the Shared Reserve Capacity Cost, by Individual Reserve Capacity Requirement.</summary>
    public decimal SharedCost => statement[StatementLine.SharedCost].ToDecimal();

    /// <summary>Paid as its share of the cost of capacity for load following, which is recovered elsewhere.</summary>
    public decimal LoadFollowing => statement[StatementLine.LoadFollowing].ToDecimal();

    /// <summary>The sum of the nine lines, before tax.</summary>
    public decimal SettlementAmount => statement.SettlementAmount.ToDecimal();
}
