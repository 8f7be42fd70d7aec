using Settlement.Engine.Hosting;
using Settlement.Pjm.Charges;

namespace Settlement.Engine;

/// <summary>
/// A participant's month of Capacity Performance, in dollars to the cent. What the operator pays is positive, and what it charges
/// is negative.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class PerformanceStatement
{
    private readonly Core.Statements.Statement statement;

    internal PerformanceStatement(Core.Statements.Statement statement) => this.statement = statement;

    /// <summary>The participant's code. A resource that names no owner is its own.</summary>
    public string Participant => statement.Participant;

    /// <summary>Charged for its resources' shortfalls, after their stop losses.</summary>
    public decimal NonPerformanceCharge => statement[PjmLine.NonPerformanceCharge].ToDecimal();

    /// <summary>Paid from the charges, for what its resources gave beyond what was expected.</summary>
    public decimal BonusCredit => statement[PjmLine.BonusCredit].ToDecimal();

    /// <summary>The sum of the two lines.</summary>
    public decimal SettlementAmount => statement.SettlementAmount.ToDecimal();
}
