namespace Settlement.Core.Rules;

/// <summary>A rule in force: code and parameters, with the clause that the rulebook cites for them.</summary>
internal abstract record Rule
{
    public string Clause { get; init; } = "";
}

/// <summary>A subject that rulebooks govern.</summary>
internal abstract class RuleSection(string name)
{
    public string Name { get; } = name;

    public abstract void Check(RuleEntry entry, Problems problems);

    /// <summary>
    /// Whether the entry's method reads a key. An unknown method is taken to, so that it is the fault reported.
    /// </summary>
    public abstract bool Takes(RuleEntry entry, string key);
}

/// <summary>A section and the methods that it may name. What a method reads is the list of its keys.</summary>
internal sealed class RuleSection<T>(string name, params (string Name, Func<RuleReader, T> Read)[] methods) : RuleSection(name)
    where T : Rule
{
    /// <summary>Whether an entry can start only in October, because it governs a whole Capacity Year.</summary>
    public bool IsYearly { get; init; }

    /// <summary>Why an entry cannot start in a month, for a market whose year is not the Capacity Year; null if it can.</summary>
    public Func<TradingMonth, string?> DateFault { get; init; } = _ => null;

    public T At(Rulebook rulebook, TradingMonth month)
    {
        var entry = rulebook[Name]?.At(month)
            ?? throw new RefusedException(
                $"Rulebook {rulebook.Name} has no {Name} entry in force in {month}."
                    + (
                        rulebook[Name] is null && rulebook.Sections.Count > 0
                            ? " Is it for another market? It has only "
                                + $"{string.Join(", ", rulebook.Sections.Select(history => history.Section))}."
                            : ""
                    )
            );
        var problems = new Problems();
        return Read(entry, problems) ?? throw new RefusedException(problems);
    }

    public override void Check(RuleEntry entry, Problems problems)
    {
        if (IsYearly && entry.From is { } from && from != from.CapacityYear.FirstMonth)
        {
            problems.Error(
                $"{Name} governs a whole Capacity Year, so it cannot change in {from}. "
                    + $"Write a year, such as {from.CapacityYear}.",
                entry.Origin
            );
        }

        if (entry.From is { } start && DateFault(start) is { } fault)
        {
            problems.Error(fault, entry.Origin);
        }

        Read(entry, problems);
    }

    public override bool Takes(RuleEntry entry, string key)
    {
        var reader = new RuleReader(entry, Name, []);
        return Array.Find(methods, method => method.Name == entry.Method).Read?.Invoke(reader) is null || reader.HasRead(key);
    }

    private T? Read(RuleEntry entry, Problems problems)
    {
        var choices = string.Join(", ", methods.Select(method => method.Name));
        var chosen = Array.Find(methods, method => method.Name == entry.Method);
        if (chosen.Read is null)
        {
            problems.Error(
                entry.Method is null
                    ? $"this {Name} entry needs a method: {choices}."
                    : $"{Name} has no method {entry.Method}. It has: {choices}.",
                entry[RuleEntry.MethodKey]?.Origin ?? entry.Origin
            );
            return null;
        }

        var reader = new RuleReader(entry, $"{Name} method {chosen.Name}", problems);
        Rule rule = chosen.Read(reader);
        reader.Require(entry.Clause is not null, RuleEntry.ClauseKey, $"this {Name} entry needs the clause that it comes from.");
        return reader.Finish() ? (T)(rule with { Clause = entry.Clause ?? "" }) : null;
    }
}
