using System.Buffers;
using System.Text;

namespace Settlement.Files.Writing;

/// <summary>UTF-8 without a byte-order mark, with LF line ends, the same on every machine.</summary>
internal static class CsvWriter
{
    // A semicolon or tab is quoted too: where that is the list separator, what follows it would start a cell.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    public static void Write(Table table, Stream stream)
    {
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            1 << 16,
            leaveOpen: true
        );
        Write(table, writer);
    }

    public static void Write(Table table, TextWriter writer)
    {
        WriteRow([.. table.Columns], writer);
        foreach (var row in table.Rows)
        {
            WriteRow(row, writer);
        }
    }

    private static void WriteRow(object?[] row, TextWriter writer)
    {
        for (var i = 0; i < row.Length; i++)
        {
            writer.Write(i > 0 ? "," : "");
            writer.Write(row[i] is string text ? Quote(FormulaGuard.Add(text)) : Cell.Text(row[i]));
        }

        writer.Write('\n');
    }

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
