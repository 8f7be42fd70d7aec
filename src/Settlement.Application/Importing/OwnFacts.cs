namespace Settlement.Application.Importing;

/// <summary>
/// Cuts facts down to one participant's, and names what is left out. A facility that it owns at any time keeps all its rows.
/// </summary>
internal sealed class OwnFacts(Facts facts, IMarket market)
{
    private static readonly string Participants = CommonDatasets.Participants.Name;

    /// <summary>With <c>--own</c>, some rows are of other participants or of their facilities.</summary>
    private static readonly FindingKind NotUsed = new(
        "others-rows-not-used",
        Severity.Notice,
        "Nothing needs to be done, unless one of these is its own."
    );

    /// <summary>
    /// With <c>--own</c>, a row that is passed over has a code that the files do not list, which may be a misspelling of the
    /// participant's own.
    /// </summary>
    private static readonly FindingKind NotListed = new(
        "others-code-not-listed",
        Severity.Serious,
        "If one is a misspelling of the participant or of its facility, correct it. If not, remove the rows."
    );

    private readonly HashSet<string> unowned =
    [
        .. market.Datasets.Where(dataset => dataset.BelongsToNobody).Select(dataset => dataset.CodesName),
    ];
    private readonly HashSet<(string Kind, string Code)> own = [];
    private readonly HashSet<(string Kind, string Code)> listed = [];
    private readonly List<(Dataset Dataset, (string Kind, string Code) Of, Origin? Origin)> removed = [];

    /// <param name="typed">The participant's code. It needs no row of its own if another row names it.</param>
    public void Keep(string typed, Problems problems)
    {
        var named = facts
            .Rows.SelectMany(CodesIn)
            .Where(code => code.Kind == Participants)
            .Select(code => code.Code)
            .Distinct()
            .ToList();
        if (problems.ErrorCount > 0 && !named.Contains(typed, StringComparer.OrdinalIgnoreCase))
        {
            problems.RefuseOnError();
        }

        var participant = facts.Own = Spelling.Find(typed, named, $"The files have no participant {typed}.");
        var entry = CommonDatasets.Participants.Row(new Origin(new Source(Participants)), participant, participant);
        facts.Put(facts.Find(entry) ?? entry);
        own.Add((Participants, participant));
        foreach (
            var row in market
                .Datasets.Where(dataset => dataset is { DefinesCodes: true, BelongsToNobody: false })
                .SelectMany(dataset => facts[dataset])
        )
        {
            var codes = CodesIn(row);
            listed.Add(codes[0]);
            if (codes.Exists(own.Contains))
            {
                own.Add(codes[0]);
            }
        }

        RemoveOthers();
        var byListing = removed.ToLookup(each => listed.Contains(each.Of));
        problems.AddRange(
            byListing.Select(rows =>
                (rows.Key ? NotUsed : NotListed).At(
                    rows.First().Origin,
                    $"Rows that are not {participant}'s are not used. "
                        + $"They are in {Suspects.List(rows.Select(each => each.Dataset.Name))}, and are of "
                        + Suspects.List(rows.Select(each => each.Of.Code).Order(StringComparer.Ordinal))
                        + (rows.Key ? "." : ", which the files do not list.")
                )
            )
        );
    }

    /// <summary>The codes that a row defines or refers to, each with the name of its kind.</summary>
    private List<(string Kind, string Code)> CodesIn(Row row) =>
        [
            .. from column in row.Dataset.Columns.Index()
            let kind = column.Index == 0 && row.Dataset.DefinesCodes ? row.Dataset.CodesName : column.Item.RefersTo(row)
            where kind is not null && !unowned.Contains(kind) && row.Values[column.Index] is string
            select (kind, (string)row.Values[column.Index]!),
            .. row.Owner is { } owner ? [(Participants, owner)] : Array.Empty<(string, string)>(),
        ];

    private void RemoveOthers()
    {
        var rows = facts
            .Rows.Select(row => (Row: row, Codes: CodesIn(row)))
            .ToLookup(each => each.Codes.Count == 0 || each.Codes.Exists(own.Contains));
        var dealtWith = rows[true].SelectMany(each => each.Codes).ToHashSet();
        foreach (var (row, codes) in rows[false])
        {
            facts.Remove(row);

            // The name of someone that it deals with is not data that was meant to count.
            if (row.Dataset != CommonDatasets.Participants || !dealtWith.Contains(codes[0]))
            {
                removed.Add((row.Dataset, codes[0], row.Origin));
            }
        }

        foreach (var (dataset, code, _) in facts.Metering.ToList().Where(each => IsAnothers(each.Dataset, each.Code)))
        {
            facts.RemoveMeter(dataset, code);
            removed.Add((dataset, Key(dataset, code), null));
        }

        foreach (var dataset in facts.Series.Datasets.ToList())
        {
            foreach (
                var code in facts
                    .Series[dataset]
                    .Keys.Where(code => IsAnothers(dataset, code))
                    .Order(StringComparer.Ordinal)
                    .ToList()
            )
            {
                facts.Series[dataset].Remove(code);
                removed.Add((dataset, Key(dataset, code), null));
            }
        }

        bool IsAnothers(Dataset dataset, string code) => code != SeriesSet.WholeMarket && !own.Contains(Key(dataset, code));

        static (string, string) Key(Dataset dataset, string code) => (dataset.Columns[0].RefersTo(null) ?? "", code);
    }
}
