namespace Settlement.Core.Statements;

/// <summary>A participant's amounts for one period. What the operator pays the participant is positive.</summary>
/// <param name="Lines">The market's own lines, in the order in which they are printed.</param>
/// <param name="Amounts">One for each line.</param>
internal sealed record Statement(string Participant, IReadOnlyList<Enum> Lines, IReadOnlyList<Money> Amounts)
{
    /// <summary>The sum of the rounded lines.</summary>
    public Money SettlementAmount => Amounts.Total(amount => amount);

    public Money this[Enum line]
    {
        get
        {
            for (var i = 0; i < Lines.Count; i++)
            {
                if (Lines[i].Equals(line))
                {
                    return Amounts[i];
                }
            }

            return Money.Zero;
        }
    }

    /// <summary>The participant's own statement. If it has none, every line of the one returned is zero.</summary>
    public static Statement Of(string participant, IEnumerable<Statement> statements) =>
        statements.FirstOrDefault(statement => statement.Participant == participant) ?? new Statement(participant, [], []);

    /// <summary>
    /// Each line's change, for the participants that have one, in order of code. A participant with no statement has zeros.
    /// </summary>
    public static IEnumerable<Statement> Differences(IEnumerable<Statement> before, IEnumerable<Statement> after) =>
        before
            .Select(statement => statement with { Amounts = [.. statement.Amounts.Select(amount => -amount)] })
            .Concat(after)
            .GroupBy(statement => statement.Participant)
            .OrderBy(both => both.Key, StringComparer.Ordinal)
            .Select(both => both.Aggregate((a, b) => a with { Amounts = [.. a.Amounts.Zip(b.Amounts, (x, y) => x + y)] }))
            .Where(change => change.Amounts.Any(amount => !amount.IsZero));
}
