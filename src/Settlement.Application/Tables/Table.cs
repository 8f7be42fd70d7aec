namespace Settlement.Application.Tables;

/// <summary>Rows of typed cells under snake_case column names. The terminal, CSV and JSON are each one way of showing it.</summary>
internal sealed record Table(string Name, IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows)
{
    public static Table Of<T>(string name, IEnumerable<T> items, params (string Name, Func<T, object?> Value)[] columns) =>
        new(name, Array.ConvertAll(columns, column => column.Name), items.Select(item => Array.ConvertAll(columns, column => column.Value(item))));
}
