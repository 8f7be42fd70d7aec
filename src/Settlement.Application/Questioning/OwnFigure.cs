using Settlement.Wem.Amounts;
using Settlement.Wem.Explaining;
using Settlement.Wem.Market;

namespace Settlement.Application.Questioning;

/// <summary>What a participant makes one cell of <c>statements.csv</c> or <c>facility-amounts.csv</c>.</summary>
internal sealed record OwnFigure(string Participant, string? Facility, string Column, Money Amount, Origin Origin)
{
    public const string Total = "settlement_amount";

    private const string Deficit = "deficit_refund";
    private const string Shortfall = "shortfall_refund";
    private const string Rebate = "rebate";

    public static IReadOnlyList<string> StatementColumns { get; } = [.. ResultTables.LineNames, Total];

    public static IReadOnlyList<string> FacilityColumns { get; } = [Deficit, Shortfall, Rebate];

    /// <summary>Where the operator's figure is explained.</summary>
    public Address Address =>
        new(Participant)
        {
            Facility = Facility,
            Line = Column switch
            {
                Total => null,
                Deficit or Shortfall => StatementLine.CapacityCostRefund,
                Rebate => StatementLine.CapacityRebate,
                _ => Statement.Lines.Single(line => Keyword.Of(line) == Column),
            },
            Part = Column switch
            {
                Deficit => Part.Deficit,
                Shortfall => Part.Shortfall,
                _ => null,
            },
        };

    /// <summary>
    /// A facility's refunds are printed as positive amounts, where a statement and an explanation have them negative.
    /// </summary>
    public Money AsOnStatement(Money amount) => Column is Deficit or Shortfall ? -amount : amount;

    /// <summary>The same cell of a result. A participant or facility that has no row there has zeros.</summary>
    public Money In(MonthResult result) =>
        Facility is null
            ? result
                .Statements.Where(row => row.Participant == Participant)
                .Total(row => Address.Line is { } line ? row[line] : row.SettlementAmount)
            : result
                .Facilities.Where(row => row.Facility == Facility && row.Participant == Participant)
                .Total(row =>
                    Column switch
                    {
                        Deficit => row.DeficitRefund,
                        Shortfall => row.ShortfallRefund,
                        _ => row.Rebate,
                    }
                );
}
