namespace Settlement.Core.Tables;

/// <summary>
/// Rows of typed cells under snake_case column names. The terminal, CSV and JSON are each one way of showing it.
/// </summary>
internal sealed record Table(string Name, IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>How many columns, apart from the period, it takes to name a row.</summary>
    public int NamingColumns { get; init; } = 1;

    public static Table Of<T>(string name, IEnumerable<T> items, params (string Name, Func<T, object?> Value)[] columns) =>
        new(
            name,
            Array.ConvertAll(columns, column => column.Name),
            items.Select(item => Array.ConvertAll(columns, column => column.Value(item)))
        );

    /// <summary>Named values as a table of one row.</summary>
    public static Table OfOne(string name, (string Name, object? Value)[] fields) =>
        new(name, Array.ConvertAll(fields, field => field.Name), [Array.ConvertAll(fields, field => field.Value)]);
}
