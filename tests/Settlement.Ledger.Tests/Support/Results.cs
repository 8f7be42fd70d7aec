using System.Globalization;
using System.Text.Json;

namespace Settlement.Ledger.Tests.Support;

internal static class Results
{
    /// <summary>Some columns of one of a report's tables, a row to a string.</summary>
    public static string[] Rows(this JsonElement report, string table, params string[] columns) =>
        [
            .. report
                .GetProperty(table)
                .EnumerateArray()
                .Select(row => string.Join(' ', columns.Select(column => row.Text(column)))),
        ];

    public static string Text(this JsonElement row, string column) => row.GetProperty(column).ToString();

    /// <summary>The total of a column for each participant and line, leaving out those that come to nothing.</summary>
    public static Dictionary<string, decimal> ByLine(this JsonElement report, string table) =>
        report
            .GetProperty(table)
            .EnumerateArray()
            .GroupBy(row => $"{row.Text("participant")} {row.Text("line")}", row => row.GetProperty("difference").GetDecimal())
            .Where(line => line.Sum() != 0)
            .ToDictionary(line => line.Key, line => line.Sum());

    /// <summary>The rows of an output file that has no quoted cell.</summary>
    public static List<Dictionary<string, string>> Read(string folder, string month, string file)
    {
        var lines = File.ReadAllLines(Path.Join(folder, month, file));
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    public static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
