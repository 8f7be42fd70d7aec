namespace Settlement.Core.Findings;

/// <summary>Suggestions for a mistyped name.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;
    private const int ShortestPart = 3;

    /// <summary>" Did you mean X?" for the nearest known name that is like the one typed, or nothing if none is.</summary>
    public static string Suggest(string typed, IEnumerable<string> known) =>
        SuggestNearest(typed, known.Where(name => AreAlike(typed, name)));

    /// <summary>The same for the nearest known name, however unlike it is.</summary>
    public static string SuggestNearest(string typed, IEnumerable<string> known) =>
        known.Order(StringComparer.Ordinal).MinBy(name => Distance(typed, name)) is { } nearest
            ? $" Did you mean {nearest}?"
            : "";

    /// <summary>The code as it is printed. One that is not known is refused, with the nearest that is like it.</summary>
    public static string Find(string typed, IEnumerable<string> known, string refusal)
    {
        var codes = known.ToList();
        return codes.Find(code => code.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException(refusal + Suggest(typed, codes));
    }

    /// <summary>Edits from one word to the other, ignoring case; swapping two neighbours counts as one.</summary>
    public static int Distance(string first, string second)
    {
        var (a, b) = (Prepare(first), Prepare(second));
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];

        static string Prepare(string word) => word[..Math.Min(word.Length, LongestCompared)].ToUpperInvariant();
    }

    /// <summary>One is a part of the other, or at most half of the longer would have to change.</summary>
    private static bool AreAlike(string typed, string name)
    {
        var (shorter, longer) = typed.Length < name.Length ? (typed, name) : (name, typed);
        return (shorter.Length >= ShortestPart && longer.Contains(shorter, StringComparison.OrdinalIgnoreCase))
            || 2 * Distance(typed, name) <= Math.Min(longer.Length, LongestCompared);
    }
}
