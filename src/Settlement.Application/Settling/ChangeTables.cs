namespace Settlement.Application.Settling;

internal static class ChangeTables
{
    /// <summary>Each statement line that differs between two results.</summary>
    public static Table Differences(IPeriodResult before, IPeriodResult after)
    {
        var old = before.Statements.ToLookup(statement => statement.Participant);
        return new Table(
            "differences",
            ["participant", "line", "before", "after", "difference"],
            from change in Statement.Differences(before.Statements, after.Statements)
            from line in change.Lines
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
                    from line in effect.Lines
                    where !effect[line].IsZero
                    select new object?[] { cause.Description, cause.Origin?.ToString(), effect.Participant, line, effect[line] }
                ).DefaultIfEmpty([cause.Description, cause.Origin?.ToString(), null, null, Money.Zero])
            )
        );

    public static Table LaterPeriods(PeriodKind kind, IEnumerable<LaterPeriod> periods) =>
        Table.Of(
            $"later_{Keyword.Of(kind)}s",
            periods,
            (Keyword.Of(kind), later => later.Period),
            ("version", later => later.Version),
            ("through", later => InputWindow.Describe(later.Route)),
            ("stale", later => later.IsStale),
            ("amount_moved", later => later.Moved)
        );
}
