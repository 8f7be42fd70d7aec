namespace Settlement.Core.Rules;

/// <summary>The dated entries of one subject, such as <c>price</c>, earliest first.</summary>
internal sealed record RuleHistory(string Section, IReadOnlyList<RuleEntry> Entries, Origin Origin)
{
    public RuleEntry? At(TradingMonth? month) => Entries.LastOrDefault(entry => entry.AppliesBy(month));

    /// <summary>
    /// Lays a reform's entries over these. Nothing changes before the reform's first date. An entry that names a method holds
    /// from then on; one that only changes parameters lasts for as long as the method that it was written for.
    /// </summary>
    public RuleHistory ReformedBy(RuleHistory reform)
    {
        var dates = Entries.Concat(reform.Entries).Select(entry => entry.From).Distinct().OrderBy(from => from?.Number);
        return this with { Entries = [.. dates.Select(date => InForce(date, reform) with { From = date })] };
    }

    private RuleEntry InForce(TradingMonth? date, RuleHistory reform)
    {
        var inForce = At(date);
        var methodNamed = false;
        foreach (var change in reform.Entries.Where(entry => entry.AppliesBy(date)))
        {
            var writtenFor = At(change.From);
            if (!methodNamed && writtenFor?.Method != inForce?.Method)
            {
                if (change.Method is null)
                {
                    continue;
                }

                inForce = writtenFor;
            }

            methodNamed |= change.Method is not null;
            inForce = inForce?.ChangedBy(change) ?? change;
        }

        return inForce ?? throw new InvalidOperationException("Every date comes from an entry.");
    }
}

/// <summary>A rulebook with everything that it extends folded in, so that it stands alone.</summary>
internal sealed record Rulebook(string Name, string Title, IReadOnlyList<RuleHistory> Sections)
{
    public RuleHistory? this[string section] => Sections.FirstOrDefault(history => history.Section == section);

    public Rulebook Without(RuleSection section) =>
        this with
        {
            Sections = [.. Sections.Where(history => history.Section != section.Name)],
        };

    /// <summary>This rulebook, with each of those sections that it lacks.</summary>
    public Rulebook CompletedWith(IEnumerable<RuleHistory> sections) =>
        this with
        {
            Sections = [.. Sections, .. sections.Where(history => this[history.Section] is null)],
        };

    public Rulebook ReformedBy(Rulebook reform) =>
        reform with
        {
            Sections =
            [
                .. Sections.Select(history => reform[history.Section] is { } change ? history.ReformedBy(change) : history),
                .. reform
                    .Sections.Where(history => this[history.Section] is null)
                    .Select(history => (history with { Entries = [] }).ReformedBy(history)),
            ],
        };

    /// <summary>Every unknown section, key or method, and every value out of range, at any date.</summary>
    public Problems Check(IEnumerable<RuleSection> known)
    {
        var problems = new Problems();
        foreach (var history in Sections)
        {
            if (known.FirstOrDefault(section => section.Name == history.Section) is not { } section)
            {
                problems.Error(
                    "there is no section "
                        + $"{history.Section}.{Spelling.Suggest(history.Section, known.Select(other => other.Name))}",
                    history.Origin
                );
                continue;
            }

            foreach (var entry in history.Entries)
            {
                section.Check(entry, problems);
            }
        }

        return problems;
    }
}
