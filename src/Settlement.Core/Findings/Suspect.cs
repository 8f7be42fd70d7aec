namespace Settlement.Core.Findings;

/// <summary>A finding about one row or facility, before it is grouped with others of its kind.</summary>
/// <param name="Name">What a group lists it as: its code, and its facility's.</param>
internal sealed record Suspect(string Name, Problem Finding)
{
    /// <summary>
    /// When the row starts, if it bears on later periods too. Those of one month group alike in each such period.
    /// </summary>
    public TradingMonth? Since { get; init; }
}

internal static class Suspects
{
    private const int MostApart = 3;
    private const int MostNamed = 100;

    public static Suspect About(
        this FindingKind kind,
        string name,
        Origin? origin,
        string cause,
        string? column = null,
        decimal atStake = 0
    ) => new(name, kind.At(origin, cause, column, atStake == 0 ? null : Money.Round(atStake)));

    /// <summary>
    /// A few of a kind are each given in full. More become one finding, which gives the weightiest and names the rest.
    /// </summary>
    public static IEnumerable<Problem> Grouped(this IEnumerable<Suspect> suspects) =>
        suspects
            .Distinct()
            .GroupBy(suspect => suspect.Finding.Code)
            .SelectMany(alike => alike.Count() <= MostApart ? alike.Select(suspect => suspect.Finding) : [Group([.. alike])]);

    public static string List(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        return string.Join(", ", all.Take(MostNamed))
            + (all.Count > MostNamed ? $" and {Cell.Display(all.Count - MostNamed)} more" : "");
    }

    private static Problem Group(List<Suspect> alike)
    {
        // An import reports only on its own files, so a row that is not yet in the ledger must lead.
        var lead = alike
            .OrderBy(suspect => suspect.Finding.Origin?.Source.Import is not null)
            .ThenByDescending(suspect => suspect.Finding.AtStake)
            .First();
        var others = alike.Where(suspect => suspect != lead).Select(suspect => suspect.Name);
        var atStake = alike.Total(suspect => suspect.Finding.AtStake ?? Money.Zero);
        return lead.Finding with
        {
            Cause = $"{lead.Finding.Cause} There are {Cell.Display(alike.Count - 1)} more like it: {List(others)}.",
            AtStake = atStake.IsZero ? null : atStake,
        };
    }
}
