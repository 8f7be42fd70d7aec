namespace Settlement.Core.Rules;

/// <summary>A parameter as it was written: one item, or a list of them.</summary>
internal sealed record RuleValue(string Key, IReadOnlyList<string> Items, bool IsList, Origin Origin)
{
    public override string ToString() => IsList ? $"[{string.Join(", ", Items)}]" : Items[0];
}

/// <summary>One dated entry in a section of a rulebook: its clause, its method and the method's parameters.</summary>
/// <param name="From">The first month to which it applies, or null if it has always applied.</param>
internal sealed record RuleEntry(TradingMonth? From, IReadOnlyList<RuleValue> Values, Origin Origin)
{
    public const string ClauseKey = "clause";
    public const string MethodKey = "method";
    public const string NoteKey = "note";

    public string? Clause => this[ClauseKey]?.ToString();

    public string? Method => this[MethodKey]?.ToString();

    public IEnumerable<RuleValue> Parameters => Values.Where(value => value.Key is not (ClauseKey or MethodKey or NoteKey));

    public RuleValue? this[string key] => Values.FirstOrDefault(value => value.Key == key);

    public bool AppliesBy(TradingMonth? month) => From is null || From <= month;

    /// <summary>This entry with <paramref name="change"/> laid over it. A change of method keeps only the clause.</summary>
    public RuleEntry ChangedBy(RuleEntry change)
    {
        var sameMethod = change.Method is null || change.Method == Method;
        var kept = Values.Where(value => value.Key == ClauseKey || (sameMethod && value.Key != NoteKey)).ToList();
        return change with
        {
            Values =
            [
                .. kept.Select(value => change[value.Key] ?? value),
                .. change.Values.Where(value => kept.TrueForAll(old => old.Key != value.Key)),
            ],
        };
    }
}
