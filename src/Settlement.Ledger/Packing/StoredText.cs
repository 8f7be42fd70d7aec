using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using NodaTime;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Packing;

/// <summary>Values as the ledger spells them: the documented form of each, inside JSON.</summary>
internal static class StoredText
{
    // No column has a space in its name.
    private const string RestoredFrom = "restored from entry";

    public static string ToJson(IEnumerable<(string Name, string Value)> values)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            foreach (var (name, value) in values)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static Dictionary<string, string> FromJson(string text)
    {
        var values = new Dictionary<string, string>();
        var json = new Utf8JsonReader(Encoding.UTF8.GetBytes(text));
        while (json.Read())
        {
            if (json.TokenType == JsonTokenType.PropertyName && json.GetString() is { } name && json.Read())
            {
                values[name] =
                    json.TokenType == JsonTokenType.String ? json.GetString()! : throw new JsonException("A value is not text.");
            }
        }

        return values;
    }

    /// <summary>A row that is restored also names the entry that has its file.</summary>
    public static string Cells(Row row, bool isRestored) =>
        ToJson(
            row.Dataset.Columns.Zip(row.Values)
                .Where(cell => cell.Second is not null)
                .Select(cell => (cell.First.Name, Cell.Text(cell.Second)))
                .Concat(isRestored ? [(RestoredFrom, Cell.Text(row.Origin.Source.Import))] : [])
        );

    public static Row Row(Dataset dataset, FactRecord record)
    {
        var texts = FromJson(record.Cells);
        var entry = texts.TryGetValue(RestoredFrom, out var earlier) ? (long)Number(earlier) : record.Sequence;
        var origin = new Origin(new Source(record.File, record.Sheet.Length == 0 ? null : record.Sheet, entry), record.Line);
        return dataset.Row(
            origin,
            [.. dataset.Columns.Select(column => texts.TryGetValue(column.Name, out var text) ? Value(column, text) : null)]
        );
    }

    public static decimal Number(string text) =>
        decimal.Parse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);

    public static Money Amount(string text) => Money.Round(Number(text));

    public static TradingDay Day(string text) =>
        TradingDay.Of(new LocalDate(Digits(text, 0, 4), Digits(text, 5, 2), Digits(text, 8, 2)));

    public static T Choice<T>(string text)
        where T : struct, Enum => Enum.Parse<T>(text.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);

    private static object Value(Column column, string text) =>
        column.Kind switch
        {
            ColumnKind.Keyword => Enum.Parse(
                column.Choices[0].GetType(),
                text.Replace("_", "", StringComparison.Ordinal),
                ignoreCase: true
            ),
            ColumnKind.Power => Megawatts.Of(Number(text)),
            ColumnKind.Dollars or ColumnKind.Percent or ColumnKind.Number => Number(text),
            ColumnKind.Day => Day(text),
            ColumnKind.Interval => column.Grid!.Parse(text),
            ColumnKind.Month => TradingMonth.Of(Digits(text, 0, 4), Digits(text, 5, 2)),
            ColumnKind.Year => column.YearKind!.Starting(Digits(text, 0, 4)),
            ColumnKind.Clock => new ClockTime(Minutes(text, 0)),

            _ => text,
        };

    private static int Minutes(string text, int start) => (Digits(text, start, 2) * 60) + Digits(text, start + 3, 2);

    private static int Digits(string text, int start, int length) =>
        int.Parse(text.AsSpan(start, length), NumberStyles.None, CultureInfo.InvariantCulture);
}
