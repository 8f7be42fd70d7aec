using Settlement.Files.Writing;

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

    /// <summary>Whether it is what an operator publishes of the whole market, which a folder of results also holds.</summary>
    public bool IsPublished { get; init; }

    /// <summary>Headings that the operator publishes and that are known not to matter.</summary>
    public IReadOnlyList<string> Unused { get; init; } = [];

    /// <summary>The code of the market's dollars, if it is known.</summary>
    public string? Currency { get; init; }

    /// <summary>A dataset's own columns, in its own words.</summary>
    /// <param name="market">It gives its grid to the days of a dataset that markets share.</param>
    public static Layout Own(Dataset dataset, IMarket? market) =>
        new(dataset, [.. dataset.Columns.Select(column => column with { Grid = column.Grid ?? market?.Grid })], (pass, header) =>
            dataset.IsMetered ? new MeteringRows(pass, header) : new DatasetRows(pass, header)
        )
        {
            Currency = market?.Files().Currency,
            Also = OneOf(dataset),
            Unused = dataset.UnusedHeadings,
        };

    private static (Func<string[], bool>, string)? OneOf(Dataset dataset)
    {
        var fits = dataset.Columns.Where(column => dataset.NeedsOneOf.Contains(column.Name)).Select(Heading.FitTo).ToList();
        return fits.Count == 0
            ? null
            : (
                texts => texts.Any(text => fits.Exists(fit => fit(new Heading(text)) > 0)),
                string.Join(" or ", dataset.NeedsOneOf)
            );
    }
}
