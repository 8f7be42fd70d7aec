namespace Settlement.Application.Importing;

/// <summary>How many rows or readings a change adds, alters and takes away.</summary>
/// <param name="Listed">How many of those the files gave, as against those that come back from an earlier entry.</param>
internal readonly record struct Tally(long New, long Changed, long Withdrawn, long Listed)
{
    /// <param name="after">Where the newer value came from, or null if there is none.</param>
    public static Tally Of(bool wasHeld, Source? after) =>
        after is null ? new(0, 0, 1, 0) : new(wasHeld ? 0 : 1, wasHeld ? 1 : 0, 0, after.Import is null ? 1 : 0);

    public static Tally operator +(Tally a, Tally b) =>
        new(a.New + b.New, a.Changed + b.Changed, a.Withdrawn + b.Withdrawn, a.Listed + b.Listed);
}

/// <summary>A difference between two sets of facts, which can be applied to the first to move it towards the second.</summary>
internal abstract record FactChange
{
    public abstract Dataset Dataset { get; }

    /// <summary>Where the newer value was written, or the older if it is gone.</summary>
    public abstract Origin? Origin { get; }

    /// <summary>The days that it speaks of, before and after.</summary>
    public abstract IEnumerable<DayRange> Spans { get; }

    public abstract Tally Tally { get; }

    public abstract bool IsIn(InputWindow window);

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
            .. SeriesChange.Between(before.Series, after.Series),
        ];
}

/// <summary>A row that is new, corrected or withdrawn.</summary>
internal sealed record RowChange(Row? Before, Row? After) : FactChange
{
    public Row Row => After ?? Before ?? throw new InvalidOperationException("A change has a row on one side at least.");

    /// <summary>Whether the newer row comes back from an earlier entry, which stays its origin.</summary>
    public bool IsRestored { get; init; }

    /// <summary>Where a withdrawal lists the row, if it does.</summary>
    public Origin? ListedAt { get; init; }

    public override Tally Tally => Tally.Of(Before is not null, After?.Origin.Source);

    public override Dataset Dataset => Row.Dataset;

    public override Origin Origin => ListedAt ?? Row.Origin;

    public override IEnumerable<DayRange> Spans => Sides.Select(Dataset.Span);

    private IEnumerable<Row> Sides => new[] { Before, After }.OfType<Row>();

    public override bool IsIn(InputWindow window) =>
        Sides.Any(row => window.Takes(row) && window.Holds(row.Values[0] as string, Dataset.Span(row)));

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
        var what = (Before, After) switch
        {
            (null, _) => "added",
            (_, null) => "withdrawn",
            var (old, now) => string.Join(
                ", ",
                now.DifferencesFrom(old).Select(column => $"{column.Name} {Shown(old[column.Name])} to {Shown(now[column.Name])}")
            ),
        };

        return $"{Title(Row)}: {what}";
    }

    /// <summary>A row's dataset and identity. One that is known by a reference of its own also says whose it is.</summary>
    public static string Title(Row row)
    {
        var facility = row.Dataset.Columns.FirstOrDefault(column =>
            !column.IsIdentity && column.RefersTo(row) == CommonDatasets.Facilities
        );
        return $"{row.Dataset.Name} {row.Name}{(facility is null ? "" : $" of {row[facility.Name]}")}";
    }

    public static string Shown(object? value) => value is null ? "blank" : Cell.Display(value);
}
