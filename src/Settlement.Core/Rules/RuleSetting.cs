namespace Settlement.Core.Rules;

/// <summary>
/// One value changed for a what-if, as <c>section.key=value</c>, or as <c>key=value</c> where only one section has the key.
/// It has no date: it holds in every entry whose method takes the key.
/// </summary>
internal sealed record RuleSetting(string? Section, RuleValue Value)
{
    private string Key => Value.Key;

    /// <param name="givenAs">How a problem names the setting, if not by its text alone.</param>
    public static RuleSetting Parse(string text, string? givenAs = null)
    {
        var origin = new Origin(new Source(givenAs ?? text));
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
        {
            throw new RefusedException("write KEY=VALUE, such as refund_factor.maximum=5.", origin);
        }

        var path = name.ToLowerInvariant().Replace(' ', '_').Replace('-', '_').Split('.', 2);
        var isList = value is ['[', .., ']'];
        var items = isList
            ? value[1..^1].Split(',', StringSplitOptions.TrimEntries)
            : [path[^1] == RuleEntry.MethodKey ? value.ToLowerInvariant() : value];
        return new RuleSetting(path.Length > 1 ? path[0] : null, new RuleValue(path[^1], items, isList, origin));
    }

    /// <summary>The changed rulebook, named for its changes. It is refused as a file with the same values would be.</summary>
    public static Rulebook Apply(IReadOnlyList<RuleSetting> settings, Rulebook rulebook, IReadOnlyList<RuleSection> known)
    {
        var problems = new Problems();
        var seen = new HashSet<string>();

        // Methods first, since a method decides which keys there are.
        foreach (var setting in settings.OrderBy(setting => setting.Key != RuleEntry.MethodKey))
        {
            if (setting.SectionIn(rulebook, known, problems) is not { } section)
            {
                continue;
            }

            if (!seen.Add($"{section.Name}.{setting.Key}"))
            {
                problems.Error($"{section.Name}.{setting.Key} is set twice.", setting.Value.Origin);
            }

            rulebook = rulebook with
            {
                Sections =
                [
                    .. rulebook.Sections.Select(history =>
                        history.Section == section.Name ? setting.Change(history, section) : history
                    ),
                ],
            };
        }

        problems.RefuseOnError();
        rulebook.Check(known).RefuseOnError();
        return settings.Count == 0 ? rulebook : rulebook with { Name = $"{rulebook.Name} with {string.Join(", ", settings)}" };
    }

    /// <summary>Whether a rulebook to which this was applied uses it in a month.</summary>
    public bool IsInForce(Rulebook rulebook, TradingMonth month) =>
        rulebook.Sections.Any(history => history.At(month)?[Key]?.Origin == Value.Origin);

    public override string ToString() => $"{Section}{(Section is null ? "" : ".")}{Key}={Value}";

    private RuleSection? SectionIn(Rulebook rulebook, IReadOnlyList<RuleSection> known, Problems problems)
    {
        var found = known
            .Where(section =>
                section.Name == (Section ?? section.Name)
                && (rulebook[section.Name]?.Entries ?? []).Any(entry => Fits(entry, section))
            )
            .ToList();
        if (found is [var only])
        {
            return only;
        }

        problems.Error(
            found.Count > 1
                ? $"{Key} is a key of more than one section. Write one of: "
                    + $"{string.Join(", ", found.Select(section => $"{section.Name}.{Key}"))}."
                : $"{rulebook.Name} has no key {Section}{(Section is null ? "" : ".")}{Key}. "
                    + $"Did you mean {Nearest(rulebook)}?",
            Value.Origin,
            remedy: found.Count > 1 ? null : new Remedy.ListRuleKeys()
        );
        return null;
    }

    private string? Nearest(Rulebook rulebook) =>
        (
            from history in rulebook.Sections
            from entry in history.Entries
            from key in entry.Parameters.Select(value => value.Key).Append(RuleEntry.MethodKey)
            orderby Spelling.Distance(Key, key) + Spelling.Distance(Section ?? history.Section, history.Section)
            select $"{history.Section}.{key}"
        ).FirstOrDefault();

    private RuleHistory Change(RuleHistory history, RuleSection section) =>
        history with
        {
            Entries = [.. history.Entries.Select(entry => Fits(entry, section) ? Change(entry) : entry)],
        };

    private RuleEntry Change(RuleEntry entry) => entry.ChangedBy(new RuleEntry(entry.From, [Value], Value.Origin));

    private bool Fits(RuleEntry entry, RuleSection section) =>
        Key == RuleEntry.MethodKey
        || (Key is not (RuleEntry.ClauseKey or RuleEntry.NoteKey) && section.Takes(Change(entry), Key));
}
