using System.Globalization;

namespace Settlement.Core.Tables;

/// <summary>
/// A row of a stored result. Its cells are found by name, so a column that a later release adds cannot shift them.
/// </summary>
internal sealed class StoredRow(IReadOnlyDictionary<string, int> columns, string[] cells)
{
    public string this[string column] =>
        columns.TryGetValue(column, out var index) && index < cells.Length
            ? cells[index]
            : throw new FormatException($"A stored result has no {column}.");

    public bool Has(string column) => columns.ContainsKey(column);

    public decimal Number(string column) =>
        decimal.Parse(this[column], NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);

    public Money Amount(string column) => Money.Round(Number(column));
}
