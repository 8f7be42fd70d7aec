using System.Text.Json;

namespace Settlement.Files.Writing;

internal static class JsonCells
{
    /// <summary>
    /// Money is a number with two places, a blank is null, and a table is an array with an object for each row.
    /// </summary>
    public static void Write(Utf8JsonWriter json, string name, object? value)
    {
        json.WritePropertyName(name);
        switch (value)
        {
            case Table table:
                json.WriteStartArray();
                foreach (var row in table.Rows)
                {
                    json.WriteStartObject();
                    for (var i = 0; i < row.Length; i++)
                    {
                        Write(json, table.Columns[i], row[i]);
                    }

                    json.WriteEndObject();
                }

                json.WriteEndArray();
                break;
            case null or Core.Series.Reading { IsMissing: true }:
                json.WriteNullValue();
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case var number when Cell.IsNumber(number):
                json.WriteRawValue(Cell.Text(number));
                break;
            default:
                json.WriteStringValue(Cell.Text(value));
                break;
        }
    }
}
