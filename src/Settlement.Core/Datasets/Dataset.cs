namespace Settlement.Core.Datasets;

/// <summary>A kind of input table. Reading, storing, exporting and the template all work from this one description.</summary>
internal sealed class Dataset(string name, string meaning, params Column[] columns)
{
    public string Name { get; } = name;

    public string Meaning { get; } = meaning;

    public IReadOnlyList<Column> Columns { get; } = columns;

    /// <summary>Whether its rows are read into a few bytes each. It then has no <see cref="Check"/>.</summary>
    public bool IsPacked { get; init; }

    /// <summary>
    /// Whether it is a series that no meter gives, so that a declaration about the times of metering leaves it alone.
    /// </summary>
    public bool IsNotMetered { get; init; }

    /// <summary>What can be wrong with a row whose cells are each well formed.</summary>
    public Func<Row, IEnumerable<Problem>> Check { get; init; } = _ => [];

    /// <summary>
    /// Whether its packed rows become a <see cref="SeriesSet"/>. Its columns are then perhaps a resource, an interval,
    /// and quantities.
    /// </summary>
    public bool IsSeries => IsPacked && Columns.Any(column => column.Kind == ColumnKind.Interval);

    /// <summary>
    /// Whether its rows are kept as a <see cref="Meter"/> for each code. Its columns are then a code, an interval and energy.
    /// </summary>
    public bool IsMetered { get; init; }

    /// <summary>The grid of its intervals, which it must have.</summary>
    public IntervalGrid Grid =>
        Columns.FirstOrDefault(column => column.Kind == ColumnKind.Interval)?.Grid
        ?? throw new InvalidOperationException($"{Name} has no intervals on a grid.");

    /// <summary>
    /// Whether the market's own commands state its rows. Only an export has files of it, so the template leaves it out.
    /// </summary>
    public bool IsRecord { get; init; }

    /// <summary>Whether rows with one identity all count. They never become facts, and their reader reports the repeat.</summary>
    public bool AllowsRepeats { get; init; }

    /// <summary>Whether a market's files must have rows of it.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether its first column holds the codes that other datasets refer to.</summary>
    public bool DefinesCodes { get; init; }

    /// <summary>
    /// The name under which columns refer to those codes. It differs from its own where markets share the columns.
    /// </summary>
    public string CodesName { get; init; } = name;

    /// <summary>
    /// Whether its codes are of things that no participant owns, so that one participant's own files keep every row.
    /// </summary>
    public bool BelongsToNobody { get; init; }

    /// <summary>The participant that a row belongs to, in a market whose participants need no rows of their own.</summary>
    public Func<Row, string?>? Owner { get; init; }

    /// <summary>Optional columns of which a file must have one, as the others alone would fit too many files.</summary>
    public IReadOnlyList<string> NeedsOneOf { get; init; } = [];

    /// <summary>Headings that its files often have, and that are known not to matter.</summary>
    public IReadOnlyList<string> UnusedHeadings { get; init; } = [];

    /// <summary>Whether a file of aliases can rename its codes.</summary>
    public bool TakesAliases { get; init; }

    /// <summary>Codes that are known without a row.</summary>
    public IReadOnlyList<string> BuiltInCodes { get; init; } = [];

    /// <summary>The days that a row speaks of.</summary>
    public Func<Row, DayRange> Span { get; init; } = _ => DayRange.Always;

    /// <summary>
    /// Whether the ledger loads a row only for the months of its span. Other rows are few, and are always loaded.
    /// </summary>
    public bool IsFiledByMonth { get; init; }

    /// <summary>
    /// Whether it is filed by month and has rows for each facility on every day. A settlement then loads only the months that it
    /// works out, where it loads the year so far of the others.
    /// </summary>
    public bool IsNumerous { get; init; }

    /// <summary>False if no row of it can change a settlement amount.</summary>
    public bool IsSettled
    {
        get => field && !IsBackground;
        init;
    } = true;

    /// <summary>Whether it is only what other input is worked out from. It may be huge, so no settlement loads it.</summary>
    public bool IsBackground { get; init; }

    /// <summary>Whether its readings may also come as the channels of interval meters, in NEM12 files.</summary>
    public bool TakesChannels { get; init; }

    /// <summary>
    /// How its rows reach periods outside their span. The ledger loads, and watches for changes, only what this declares.
    /// </summary>
    public IReadOnlyList<LaterEffect> LaterEffects { get; init; } = [];

    /// <summary>The names of the columns that a file must have, as a list for a message.</summary>
    public string NeededColumns => string.Join(", ", Columns.Where(column => !column.IsOptional));

    public int IndexOf(string column)
    {
        for (var i = 0; i < Columns.Count; i++)
        {
            if (Columns[i].Name == column)
            {
                return i;
            }
        }

        throw new ArgumentException($"{Name} has no column {column}.", nameof(column));
    }

    /// <summary>A row from its values in column order; any left off the end are blank.</summary>
    public Row Row(Origin origin, params object?[] values) =>
        new(this, [.. Columns.Select((column, i) => (i < values.Length ? values[i] : null) ?? column.Default)], origin);

    public override string ToString() => Name;
}
