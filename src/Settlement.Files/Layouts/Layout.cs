namespace Settlement.Files.Layouts;

/// <summary>One way in which a dataset is laid out in columns, and what reads rows laid out so.</summary>
/// <param name="OperatorName">The name of one of the operator's public layouts; null for the dataset's own.</param>
internal sealed record Layout(
    Dataset Dataset,
    IReadOnlyList<Column> Columns,
    Func<TablePass, Header, RowTaker> Taker,
    string? OperatorName = null
)
{
    public string Name => OperatorName is null ? Dataset.Name : $"the operator's {OperatorName} layout";

    /// <summary>For each column, how well a heading names it.</summary>
    public IReadOnlyList<Func<Heading, int>> Fits { get; } = [.. Columns.Select(Heading.FitTo)];

    /// <summary>What a header needs besides the columns, and how to say that it lacks it.</summary>
    public (Func<string[], bool> IsMet, string Lack)? Also { get; init; }

    public bool DatesAreDayFirst { get; init; }

    /// <summary>A dataset's own columns, in its own words.</summary>
    /// <param name="grid">The market's, for the days of a dataset that markets share.</param>
    public static Layout Own(Dataset dataset, IntervalGrid? grid) =>
        new(dataset, [.. dataset.Columns.Select(column => column with { Grid = column.Grid ?? grid })], (pass, header) =>
            dataset.IsMetered ? new MeteringRows(pass, header) : new DatasetRows(pass, header)
        );
}
