using Settlement.Wem.Layouts;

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
    public static Layout Own(Dataset dataset) =>
        new(dataset, dataset.Columns, (pass, header) =>
            dataset.IsMetered ? new MeteringRows(pass, header) : new DatasetRows(pass, header)
        );

    public static List<Layout> Of(IReadOnlyList<Dataset> datasets) =>
        [
            .. datasets.Select(Own),
            .. new[] { FacilityScadaRows.Layout, CapacityCreditRows.Layout, OutageEventRows.Layout }.Where(layout =>
                datasets.Contains(layout.Dataset)
            ),
        ];
}
