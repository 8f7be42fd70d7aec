namespace Settlement.Application.Reviewing;

/// <summary>Sets a period's statements and rulebook against those of the periods before.</summary>
internal static class ResultHistory
{
    public const int PeriodsCompared = 3;

    // These are judgement. Refunds come and go, so a line must also move by a share of all that the period pays.
    private const decimal FarRatio = 2;
    private const decimal LeastShareOfPayments = 0.03m;
    private const int MostKeysNamed = 5;

    /// <summary>
    /// In a ledger, a statement line is twice or half what it was in each of the last three periods that were run, and has moved
    /// by over 3% of all that the period pays.
    /// </summary>
    public static FindingKind FarLine { get; } =
        new("line-far-from-past", Severity.Serious, "Explain the line, and check the input that drives it.");

    /// <summary>
    /// In a ledger, the rulebook has another name or another value in force than that of the period before or, for an
    /// adjustment, of the published version.
    /// </summary>
    public static FindingKind OtherRulebook { get; } =
        new("rulebook-changed", Severity.Serious, "Check that the change is meant, or settle again under the earlier rulebook.");

    /// <param name="earlier">The nearest period comes first.</param>
    public static IEnumerable<Problem> Lines(IPeriodResult result, IReadOnlyList<IPeriodResult> earlier)
    {
        if (earlier.Count == 0)
        {
            return [];
        }

        var least = LeastShareOfPayments * Math.Min(Payments(result), Payments(earlier[0]));
        var statements = earlier.Prepend(result).Select(each => each.Statements.ToLookup(own => own.Participant)).ToList();
        return from change in Statement.Differences(earlier[0].Statements, result.Statements)
            let own = statements.ConvertAll(all => Statement.Of(change.Participant, all[change.Participant]))
            from line in change.Lines
            let now = own[0][line]
            let before = own[1..].ConvertAll(statement => statement[line])
            where before.TrueForAll(then => IsFar(now.Dollars, then.Dollars, least))
            select FarLine.At(
                null,
                $"{change.Participant}'s {Keyword.Of(line)} is {now} in {result.Period}, "
                    + $"and was {before[0]} in {earlier[0].Period}.",
                atStake: change[line]
            );
    }

    /// <param name="which">What the earlier rulebook settled, in words.</param>
    public static IEnumerable<Problem> Rules(TradingPeriod period, Rulebook rulebook, Rulebook earlier, string which)
    {
        // A key that only the newer one has was added by a later release, and is no change of the operator's.
        var changed = (
            from history in earlier.Without(Timetable.Section).Sections
            from value in history.At(period.Month)?.Values ?? []
            where value.Key is not (RuleEntry.ClauseKey or RuleEntry.NoteKey)
            let now = rulebook[history.Section]?.At(period.Month)?[value.Key]
            where !RulebookTables.Same(value, now)
            select $"{history.Section}.{value.Key} is {now?.ToString() ?? "absent"}, not {value}"
        ).ToList();
        if (changed.Count > 0 || rulebook.Name != earlier.Name)
        {
            var how = changed.Count == 0 ? "No value in force differs" : string.Join("; ", changed.Take(MostKeysNamed));
            yield return OtherRulebook.At(
                null,
                $"{period} is settled under {rulebook.Name}, and {which} was settled under "
                    + $"{(rulebook.Name == earlier.Name ? "another rulebook of that name" : earlier.Name)}. {how}."
            );
        }
    }

    private static decimal Payments(IPeriodResult result) =>
        result.Statements.Total(statement => statement.Amounts.Total(amount => amount.AtLeastZero)).Dollars;

    private static bool IsFar(decimal now, decimal then, decimal least) =>
        Math.Abs(now - then) > least
        && (
            Math.Sign(now) != Math.Sign(then)
            || Math.Max(Math.Abs(now), Math.Abs(then)) >= FarRatio * Math.Min(Math.Abs(now), Math.Abs(then))
        );
}
