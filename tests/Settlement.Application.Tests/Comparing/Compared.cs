namespace Settlement.Application.Tests.Comparing;

/// <summary>Reads what <c>compare --format json</c> printed.</summary>
internal static class Compared
{
    /// <summary>A column of the rows that have each of the keys in one of their cells.</summary>
    public static List<decimal> Amounts(this Outcome outcome, string table, string column, params string[] keys) =>
        [
            .. outcome
                .Json.GetProperty(table)
                .EnumerateArray()
                .Where(row => keys.All(key => row.EnumerateObject().Any(cell => cell.Value.ToString() == key)))
                .Select(row => row.GetProperty(column).GetDecimal()),
        ];

    public static decimal Amount(this Outcome outcome, string table, string column, params string[] keys) =>
        Assert.Single(outcome.Amounts(table, column, keys));
}
