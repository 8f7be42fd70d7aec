namespace Settlement.Application.Importing;

/// <summary>The codes that one dataset defines, each in the one spelling that is printed.</summary>
internal sealed class Codes(Dataset definedBy)
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> aliases = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> outsiders = new(StringComparer.OrdinalIgnoreCase);
    private Dictionary<string, string?>? looseSpellings;

    /// <summary>
    /// False when the defining dataset was not given, or not all of it could be read: any code is then accepted.
    /// </summary>
    public bool AreChecked { get; set; }

    public string Column => definedBy.Columns[0].Name;

    /// <summary>The first spelling defined is the one that is printed.</summary>
    public void Define(string code) => spellings.TryAdd(Unalias(code), Unalias(code));

    public void Alias(IEnumerable<Row> rows, Problems problems)
    {
        var renamings = rows.Where(row => !row.Text("alias").Equals(row.Text("code"), StringComparison.OrdinalIgnoreCase))
            .ToList();
        renamings.ForEach(row => aliases[row.Text("alias")] = row.Text("code"));
        foreach (var row in renamings.Where(row => aliases.ContainsKey(row.Text("code"))))
        {
            problems.Add(
                row.Error(
                    "code",
                    $"{row["code"]} is itself an alias, of {aliases[row.Text("code")]}. "
                        + $"Give the code that is in {definedBy.Name}."
                )
            );
        }
    }

    /// <summary>The code as it is printed, or null if it is unknown.</summary>
    public string? Resolve(string typed)
    {
        var code = Unalias(typed);
        if (spellings.TryGetValue(code, out var spelt))
        {
            return spelt;
        }

        if (!AreChecked)
        {
            return spellings[code] = code;
        }

        // Spaces or hyphens for underscores, unless that would fit two codes.
        looseSpellings ??= spellings
            .Values.GroupBy(Loosen)
            .ToDictionary(alike => alike.Key, alike => alike.Count() == 1 ? alike.First() : null);
        return looseSpellings.GetValueOrDefault(Loosen(code));
    }

    /// <param name="suggest">
    /// False when the message will only be counted; the search for the nearest code is the costly part.
    /// </param>
    public string Unknown(string typed, bool suggest) =>
        $"{typed}{(aliases.TryGetValue(typed, out var code) ? $" (an alias of {code})" : "")} is not in "
        + $"{definedBy.Name}.{(suggest ? Spelling.SuggestNearest(typed, spellings.Values) : "")}";

    /// <summary>One spelling for a code that has no row and needs none. It does not become known.</summary>
    public string Outsider(string typed) => outsiders.TryAdd(typed, typed) ? typed : outsiders[typed];

    private string Unalias(string code) => aliases.GetValueOrDefault(code, code);

    private static string Loosen(string code) => code.Replace(' ', '_').Replace('-', '_').ToUpperInvariant();
}
