using Settlement.Wem.Market;

namespace Settlement.Core.Statements;

/// <summary>The nine lines of clause 9.7.1, in the order in which they are printed.</summary>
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

/// <summary>
/// A participant's month, which is also what clause 4.29.3(d) passes to settlement. What the operator pays the participant is
/// positive.
/// </summary>
/// <param name="Amounts">One for each <see cref="StatementLine"/>, in order.</param>
internal sealed record Statement(string Participant, IReadOnlyList<Money> Amounts)
{
    public static IReadOnlyList<StatementLine> Lines { get; } = Enum.GetValues<StatementLine>();

    /// <summary>Clause 9.7.1: the sum of the rounded lines.</summary>
    public Money SettlementAmount => Amounts.Total(amount => amount);

    public Money this[StatementLine line] => Amounts[(int)line];

    /// <summary>The participant's among the statements, or zeros if it has none.</summary>
    public static Statement Of(string participant, IEnumerable<Statement> statements) =>
        statements.FirstOrDefault(statement => statement.Participant == participant)
        ?? new Statement(participant, new Money[Lines.Count]);

    /// <summary>
    /// Each line's change, for the participants that have one, in order of code. A participant with no statement has zeros.
    /// </summary>
    public static IEnumerable<Statement> Differences(IEnumerable<Statement> before, IEnumerable<Statement> after)
    {
        var (old, now) = (
            before.ToLookup(statement => statement.Participant),
            after.ToLookup(statement => statement.Participant)
        );
        return old.Concat(now)
            .Select(statements => statements.Key)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(code => new Statement(
                code,
                [
                    .. Lines.Select(line =>
                        now[code].Total(statement => statement[line]) - old[code].Total(statement => statement[line])
                    ),
                ]
            ))
            .Where(change => change.Amounts.Any(amount => !amount.IsZero));
    }
}

/// <summary>
/// A facility's refunds and rebate in a month, all positive. The deficit refund is after the facility's own cap.
/// </summary>
internal sealed record FacilityAmount(
    string Facility,
    string Participant,
    Money DeficitRefund,
    Money ShortfallRefund,
    Money Rebate
);
