using Settlement.Wem.Input;

namespace Settlement.Application.Importing;

/// <summary>A difference between two sets of facts, which can be applied to the first to move it towards the second.</summary>
internal abstract record FactChange
{
    public abstract Dataset Dataset { get; }

    /// <summary>Where the newer value was written, or the older if it is gone.</summary>
    public abstract Origin? Origin { get; }

    /// <summary>The times that it speaks of, before and after.</summary>
    public abstract IEnumerable<IntervalRange> Times { get; }

    public abstract void ApplyTo(Facts facts);

    /// <summary>Everything that differs, including what only one side has.</summary>
    public static List<FactChange> Between(Facts before, Facts after) =>
        [
            .. RowChange.IfImported(before, after),
            .. before.Rows.Where(row => after.Find(row) is null).Select(row => new RowChange(row, null)),
            .. before
                .Metering.Concat(after.Metering)
                .Select(each => (each.Dataset, each.Code))
                .DistinctBy(each => (each.Dataset, each.Code.ToUpperInvariant()))
                .OrderBy(each => each.Code, StringComparer.Ordinal)
                .SelectMany(each =>
                    ReadingChange.Between(
                        each.Dataset,
                        each.Code,
                        before.MetersOf(each.Dataset).GetValueOrDefault(each.Code),
                        after.MetersOf(each.Dataset).GetValueOrDefault(each.Code)
                    )
                ),
        ];
}

/// <summary>A row that is new, corrected or withdrawn.</summary>
internal sealed record RowChange(Row? Before, Row? After) : FactChange
{
    public Row Row => After ?? Before ?? throw new InvalidOperationException("A change has a row on one side at least.");

    public override Dataset Dataset => Row.Dataset;

    public override Origin Origin => Row.Origin;

    public override IEnumerable<IntervalRange> Times =>
        new[] { Before, After }.OfType<Row>().Select(RowTimes.Of).OfType<IntervalRange>();

    /// <summary>The rows of <paramref name="incoming"/> that <paramref name="held"/> lacks or has otherwise.</summary>
    public static IEnumerable<RowChange> IfImported(Facts held, Facts incoming) =>
        incoming
            .Rows.Select(row => new RowChange(held.Find(row), row))
            .Where(change => change.Before is null || change.Row.DifferencesFrom(change.Before).Any());

    public override void ApplyTo(Facts facts)
    {
        facts.Remove(Row);
        if (After is not null)
        {
            facts.Put(After);
        }
    }

    public override string ToString()
    {
        var what =
            Before is null ? "added"
            : After is null ? "withdrawn"
            : string.Join(
                ", ",
                After
                    .DifferencesFrom(Before)
                    .Select(column => $"{column.Name} {Shown(Before[column.Name])} to {Shown(After[column.Name])}")
            );
        return $"{Dataset.Name} {Row.Name}{(Dataset == WemDatasets.Outages ? $" of {Row["facility"]}" : "")}: {what}";

        static string Shown(object? value) => value is null ? "blank" : Cell.Display(value);
    }
}
