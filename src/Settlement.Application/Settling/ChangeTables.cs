using Settlement.Wem.Amounts;

namespace Settlement.Application.Settling;

internal static class ChangeTables
{
    /// <summary>Each statement line that differs between two results.</summary>
    public static Table Differences(MonthResult before, MonthResult after)
    {
        var old = before.Statements.ToLookup(statement => statement.Participant);
        return new Table(
            "differences",
            ["participant", "line", "before", "after", "difference"],
            from change in Statement.Differences(before.Statements, after.Statements)
            from line in Statement.Lines
            where !change[line].IsZero
            let was = old[change.Participant].Total(statement => statement[line])
            select new object?[] { change.Participant, line, was, was + change[line], change[line] }
        );
    }

    /// <summary>Each line that each cause moved. A cause that moved nothing has one row, with no participant.</summary>
    public static Table Causes(IEnumerable<Cause> causes) =>
        new(
            "causes",
            ["cause", "source", "participant", "line", "difference"],
            causes.SelectMany(cause =>
                (
                    from effect in cause.Effects
                    from line in Statement.Lines
                    where !effect[line].IsZero
                    select new object?[] { cause.Description, cause.Origin?.ToString(), effect.Participant, line, effect[line] }
                ).DefaultIfEmpty([cause.Description, cause.Origin?.ToString(), null, null, Money.Zero])
            )
        );

    public static Table LaterPeriods(IEnumerable<LaterPeriod> months) =>
        Table.Of(
            "later_months",
            months,
            ("month", month => month.Month),
            ("version", month => month.Version),
            ("through", month => Reach.Describe(month.Route)),
            ("stale", month => month.IsStale),
            ("amount_moved", month => month.Moved)
        );
}
