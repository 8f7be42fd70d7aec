namespace Settlement.Web.Html;

/// <summary>A cell that leads somewhere, if <paramref name="Href"/> is not null.</summary>
internal sealed record Link(object? Value, string? Href);

/// <summary>A change in an amount, which shows its sign either way.</summary>
internal sealed record Change(Money Amount)
{
    public static Table InLastColumn(Table table) =>
        table with
        {
            Rows = table.Rows.Select(row => (object?[])[.. row[..^1], new Change((Money)row[^1]!)]),
        };
}

/// <summary>A number that has been put into words with its unit.</summary>
internal sealed record Quantity(string Text);

/// <summary>A hash or other text to be compared letter by letter.</summary>
internal sealed record Code(string Text);
